import type { Description } from '../description/description.js';
import type { Inherited } from '../description/inheritance.js';
import type { ServedUnit } from '../formats/format.js';
import { allOf, type Db, rows, type Sql, sql } from '../platform/sql.js';
import { NO_ARCHIVE_SET } from './archive-id.js';
import { loadLineages } from './lineage.js';
import { PUBLIC_COLUMNS, type Unit } from './unit.js';

/** Public units by id, each with the values that hold for it by inheritance. */
export async function loadWithInherited(
  db: Db,
  ids: string[],
): Promise<Map<string, { unit: ServedUnit; effective: Inherited }>> {
  const units = await rows<Unit>(
    db,
    sql`select ${PUBLIC_COLUMNS} from units where id = any(${ids}) and is_public`,
  );
  const lineageOf = await loadLineages(db, units);
  return new Map(units.map((unit) => [unit.id, { unit, effective: lineageOf(unit.id).effective }]));
}

/**
 * The hops of a row of `records`. A component of a harvested finding aid has those of its top
 * unit. Where no source is passed on, the guard is worked out once and spares every look-up.
 */
export const PROVENANCE = sql`
  case when exists (select from sources where is_reexposed) then coalesce(
    (select provenance from source_records where source_records.unit_id = records.unit_id),
    (select provenance from source_records where source_records.unit_id = records.fonds_set)
  ) end`;

export interface ServedFonds {
  id: string;
  archiveSet: string;
  archiveName: string | null;
  /** ISDIAH 5.3.7, if the archive has a public description. */
  holdings: string | null;
  description: Description;
}

/** The served top-level units, archive by archive. */
export function listServedFonds(
  db: Db,
  { after, limit }: { after?: Pick<ServedFonds, 'archiveSet' | 'id'>; limit: number },
): Promise<ServedFonds[]> {
  const { archiveSet = '', id = '' } = after ?? {};
  // Those that name no archive are read apart, so that each half is a stretch of one index.
  const stretch = (where: Sql): Sql => sql`(
    select id, coalesce(archive_id, ${NO_ARCHIVE_SET}) as archive_set, description from units
    where parent_id is null and is_served and ${where} order by archive_id, id limit ${limit}
  )`;
  const unassigned = allOf(
    sql`archive_id is null and ${archiveSet <= NO_ARCHIVE_SET}`,
    archiveSet === NO_ARCHIVE_SET && sql`id > ${id}`,
  );
  return rows<ServedFonds>(
    db,
    sql`select fonds.id, archive_set as "archiveSet", name as "archiveName", description,
               case when not is_hidden then profile ->> 'holdings' end as holdings
        from (
          ${stretch(sql`(archive_id, id) > (${archiveSet}, ${id})`)} union all ${stretch(unassigned)}
        ) as fonds
        left join archives on archives.id = archive_set
        order by archive_set, fonds.id limit ${limit}`,
  );
}
