import {
  allOf,
  batchesBySize,
  type Db,
  firstRow,
  rows,
  type Sql,
  sql,
  type Transaction,
} from '../platform/sql.js';
import { PUBLIC_COLUMNS, type Unit } from './unit.js';

export interface WalkedUnit extends Unit {
  archiveId: string | null;
  archiveName: string | null;
}

export interface Reach {
  /** `public` leaves out drafts, all that is beneath them, and internal notes. */
  audience: 'public' | 'staff';
  /** Staff with limits see other archives as the public does. */
  archiveIds?: string[] | null;
}

export interface Walk extends Reach {
  /** The unit to start from. Without it, the whole catalogue. */
  topId?: string;
}

/** Whether a row of `units` is seen whole. */
export function seenWhole({ audience, archiveIds }: Reach): Sql {
  if (audience === 'public') return sql`false`;
  return archiveIds ? sql`coalesce(archive_id = any(${archiveIds}), false)` : sql`true`;
}

/** Whether a row of `units` is seen at all. */
export function seenBy(reach: Reach): Sql {
  return sql`(is_public or ${seenWhole(reach)})`;
}

/** Streams units in document order: each is followed by its descendants, siblings in order. */
export async function* walkUnits(db: Transaction, walk: Walk): AsyncGenerator<WalkedUnit[]> {
  const { topId, audience } = walk;
  const visible = seenBy(walk);
  const top = topId === undefined ? sql`parent_id is null` : sql`id = ${topId}`;
  const columns =
    audience === 'public'
      ? PUBLIC_COLUMNS
      : sql`${PUBLIC_COLUMNS}, case when ${seenWhole(walk)} then internal end as internal`;
  // "offset 0" keeps the planner to one index lookup for each parent.
  const inOrder = sql`
    with recursive tree as (
      select id, pg_column_size(description) as bytes, array[position, id] as path
      from units where ${allOf(top, visible)}
      union all
      select child.id, child.bytes, path || array[child.position, child.id]
      from tree cross join lateral (
        select id, position, pg_column_size(description) as bytes
        from units where ${allOf(sql`parent_id = tree.id`, visible)} offset 0
      ) as child
    )
    select id, bytes from tree order by path`;

  for await (const batch of batchesBySize<{ id: string; bytes: number }>(db, inOrder)) {
    const ids = batch.map(({ id }) => id);
    yield await rows<WalkedUnit>(
      db,
      sql`select ${columns}, archive_id as "archiveId",
                 (select name from archives where archives.id = archive_id) as "archiveName"
          from units where id = any(${ids}) order by array_position(${ids}::text[], id)`,
    );
  }
}

export async function hasUnit(db: Db, id?: string): Promise<boolean> {
  const which = id === undefined ? sql`true` : sql`id = ${id}`;
  return (await firstRow(db, sql`select from units where ${which} limit 1`)) !== undefined;
}
