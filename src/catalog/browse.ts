import { type Db, firstRow, oneRow, rows, sql } from '../platform/sql.js';
import { isId } from './ids.js';
import { PUBLIC_COLUMNS, type Unit } from './unit.js';

/* What anyone may read. Every query here keeps to public units and never selects `internal`. */

export interface PublicUnit extends Omit<Unit, 'internal'> {
  archiveId: string | null;
  /** Its own holding archive, or the one that it inherits. */
  archiveName: string | null;
}

export interface Ancestor {
  id: string;
  title: string | null;
  referenceCode: string | null;
}

export interface PlacedUnit extends PublicUnit {
  /** From the top down. */
  ancestors: Ancestor[];
}

export interface ArchiveSummary {
  id: string;
  name: string;
  /** Top-level descriptions. */
  fonds: number;
}

const COLUMNS = sql`${PUBLIC_COLUMNS}, units.archive_id as "archiveId",
  (select name from archives where archives.id = units.archive_id) as "archiveName"`;

/** The public units among these, in the order asked for. */
export function findPlacedUnits(db: Db, ids: string[]): Promise<PlacedUnit[]> {
  return rows<PlacedUnit>(
    db,
    sql`select ${COLUMNS}, (
          with recursive above as (
            select parent.* from units as parent where parent.id = units.parent_id
            union all
            select parent.* from above join units as parent on parent.id = above.parent_id
          )
          select coalesce(json_agg(json_build_object(
            'id', id, 'title', description -> 'title', 'referenceCode', description -> 'referenceCode'
          ) order by depth), '[]')
          from above
        ) as ancestors
        from unnest(${ids.filter(isId)}::text[]) with ordinality as asked (id, rank)
        join units on units.id = asked.id
        where is_public
        order by rank`,
  );
}

export async function wasWithdrawn(db: Db, id: string): Promise<boolean> {
  if (!isId(id)) return false;
  return (await firstRow(db, sql`select from withdrawals where unit_id = ${id}`)) !== undefined;
}

export interface UnitPage {
  total: number;
  units: PublicUnit[];
}

export async function listChildren(
  db: Db,
  parentId: string,
  { offset, limit }: { offset: number; limit: number },
): Promise<UnitPage> {
  const children = sql`from units where parent_id = ${parentId} and is_public`;
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total ${children}`,
  );
  const units = await rows<PublicUnit>(
    db,
    sql`select ${COLUMNS} from units
        where id in (select id ${children} order by position, id limit ${limit} offset ${offset})
        order by position, id`,
  );
  return { total, units };
}

export function listRecentFonds(db: Db, limit: number): Promise<PublicUnit[]> {
  return rows<PublicUnit>(
    db,
    sql`select ${COLUMNS} from units
        where parent_id is null and is_public
        order by created_at desc, id limit ${limit}`,
  );
}

/** The archives that hold something public. */
export function listArchives(db: Db): Promise<ArchiveSummary[]> {
  return rows<ArchiveSummary>(
    db,
    sql`select archives.id, name, count(*)::integer as fonds
        from archives join units on archive_id = archives.id
        where parent_id is null and is_public
        group by archives.id order by archives.id`,
  );
}

export async function countPublicUnits(db: Db): Promise<number> {
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from search_entries`,
  );
  return total;
}
