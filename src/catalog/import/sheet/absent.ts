import { firstRow, oneRow, run, type Sql, sql, type Transaction } from '../../../platform/sql.js';
import { removeOutlined } from '../../trees/outlines.js';
import { withoutNestedLoops } from '../../trees/planner.js';
import type { Writer } from '../../write/writer.js';
import { OWN_ROWS } from './versions.js';

/** The rows of a sheet that were last seen together or, without a digest, all its rows. */
export interface Version {
  sheetId: string;
  digest?: string;
  /** The staged sheet takes its place. One that repeats few of its rows is more likely a sequel. */
  isReplaced: boolean;
}

/** An inventory may come in parts that each repeat its top. This is the one that was matched most. */
export async function closestVersion(
  db: Transaction,
  sheetId: string,
): Promise<Version | undefined> {
  const closest = await firstRow<{ digest: string; old: number; paired: number; new: number }>(
    db,
    sql`select subtree as digest, count(*)::integer as old, count(number)::integer as paired,
               (select count(*)::integer from ${OWN_ROWS} as own) as new
        from outlines left join matches using (unit_id)
        where root_id = ${sheetId} and is_present
        group by subtree
        order by count(number) filter (where parent_id <> root_id) desc, paired desc limit 1`,
  );
  if (!closest) return undefined;
  const { digest, old, paired } = closest;
  const isReplaced = 2 * paired > old || (2 * paired === old && paired === closest.new);
  return { sheetId, digest, isReplaced };
}

/** The units of a version that the staged sheet has no row for. */
function absentFrom({ sheetId, digest }: Version): Sql {
  return sql`select unit_id from outlines
             where root_id = ${sheetId} and is_present and subtree = coalesce(${digest}, subtree)
             except select unit_id from placements`;
}

export async function countAbsent(db: Transaction, version: Version): Promise<number> {
  const { count } = await oneRow<{ count: number }>(
    db,
    sql`select count(*)::integer from units where id = any(array(${absentFrom(version)}))`,
  );
  return count;
}

/**
 * Deletes them, but for those that hold a unit from elsewhere. With `withinTrees`, a top-level
 * unit that the sheet no longer has at all stays too: the sheet may just have been split in two.
 */
export async function removeAbsent(
  writer: Writer,
  version: Version,
  withinTrees: boolean,
): Promise<number> {
  const { db } = writer;
  const doomed = sql`
    with recursive absent as materialized (${absentFrom(version)}),
    holders as (
      select absent.unit_id as id from absent
      cross join lateral (select id from units where parent_id = absent.unit_id offset 0) as child
      where not exists (select from absent as other where other.unit_id = child.id)
      union
      select (select parent_id from units where units.id = holders.id) from holders
    ), trees as (
      select distinct (select root_id from units where id = unit_id) as id from placements
      where ${withinTrees}
    )
    select unit_id
    from (
      select unit_id, (select root_id from units where id = unit_id) as root_id from absent offset 0
    ) as rooted
    left join trees on trees.id = root_id
    where trees.id is not null or not ${withinTrees}
    except select id from holders`;
  await withoutNestedLoops(db, () =>
    run(db, sql`create temporary table doomed_rows on commit drop as ${doomed}`),
  );
  return removeOutlined(writer, sql`select unit_id from doomed_rows`);
}
