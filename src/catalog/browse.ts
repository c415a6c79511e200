import type { Description } from '../description/description.js';
import { type Db, firstRow, oneRow, rows, sql } from '../platform/sql.js';
import { isId, listIds } from './ids.js';
import { PUBLIC_COLUMNS, type Unit } from './unit.js';

/* What anyone may read. Every query here keeps to public units and never selects `internal`. */

export interface PublicUnit extends Omit<Unit, 'internal'> {
  archiveId: string | null;
  /** Its own holding archive, or the one that it inherits. */
  archiveName: string | null;
  hasArchivePage: boolean;
  /** When it became public. */
  addedAt: Date;
}

/** Enough of a unit to name it and link to it. */
export interface Heading extends Pick<Description, 'title' | 'referenceCode' | 'level' | 'dates'> {
  id: string;
}

export interface PlacedUnit extends PublicUnit {
  /** From the top down. */
  ancestors: Heading[];
}

/** A `Heading` as JSON, from a row with a unit's `id` and `description`. */
export const HEADING = sql`jsonb_strip_nulls(jsonb_build_object(
  'id', id, 'title', description -> 'title', 'referenceCode', description -> 'referenceCode',
  'level', description -> 'level', 'dates', description -> 'dates'
))`;

/** The public units among these, in the order asked for. */
export function findPlacedUnits(db: Db, ids: string[]): Promise<PlacedUnit[]> {
  return rows<PlacedUnit>(
    db,
    sql`select ${PUBLIC_COLUMNS}, units.archive_id as "archiveId", archives.name as "archiveName",
               archives.is_hidden is false as "hasArchivePage", added_at as "addedAt", (
          with recursive above as (
            select id, parent_id, depth, description from units as parent
            where parent.id = units.parent_id
            union all
            select parent.id, parent.parent_id, parent.depth, parent.description
            from above join units as parent on parent.id = above.parent_id
          )
          select coalesce(jsonb_agg(${HEADING} order by depth), '[]') from above
        ) as ancestors
        from unnest(${ids.filter(isId)}::text[]) with ordinality as asked (id, rank)
        join units on units.id = asked.id
        join search_entries on unit_id = asked.id
        left join archives on archives.id = units.archive_id
        where is_public
        order by rank`,
  );
}

export async function wasWithdrawn(db: Db, id: string): Promise<boolean> {
  if (!isId(id)) return false;
  return (await firstRow(db, sql`select from withdrawals where unit_id = ${id}`)) !== undefined;
}

export async function listRecentFonds(db: Db, limit: number): Promise<PlacedUnit[]> {
  const recent = await listIds(
    db,
    sql`select unit_id as id from search_entries where depth = 0
        order by added_at desc, unit_id limit ${limit}`,
  );
  return findPlacedUnits(db, recent);
}

export async function countPublicUnits(db: Db): Promise<number> {
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from search_entries`,
  );
  return total;
}

/** Every `step`th public id, starting with the first. */
export function listIdMarks(db: Db, step: number): Promise<string[]> {
  return listIds(
    db,
    sql`select id
        from (
          select unit_id as id, row_number() over (order by unit_id) - 1 as place from search_entries
        ) as numbered
        where place % ${step} = 0 order by id`,
  );
}

export function listIdsFrom(db: Db, first: string, limit: number): Promise<string[]> {
  return listIds(
    db,
    sql`select unit_id as id from search_entries where unit_id >= ${first}
        order by unit_id limit ${limit}`,
  );
}
