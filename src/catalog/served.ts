import type { Description } from '../description/description.js';
import type { Inherited } from '../description/inheritance.js';
import type { ServedUnit } from '../formats/format.js';
import { type Db, rows, sql } from '../platform/sql.js';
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
  const archiveSet = sql`coalesce(archive_id, ${NO_ARCHIVE_SET})`;
  return rows<ServedFonds>(
    db,
    sql`select id, ${archiveSet} as "archiveSet",
               (select name from archives where archives.id = archive_id) as "archiveName",
               (select profile ->> 'holdings' from archives
                where archives.id = archive_id and not is_hidden) as holdings,
               description
        from units
        where parent_id is null and is_served
          and (${archiveSet}, id) > (${after?.archiveSet ?? ''}, ${after?.id ?? ''})
        order by "archiveSet", id limit ${limit}`,
  );
}
