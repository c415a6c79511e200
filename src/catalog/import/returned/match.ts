import { comparable } from '../../../description/text.js';
import { firstRow, oneRow, run, type Sql, sql, type Transaction } from '../../../platform/sql.js';
import { subtreesOf } from '../../hierarchy.js';
import { pairByKey } from '../../trees/pair-by-key.js';
import type { StagedTree } from '../../trees/stage.js';
import { ALL_COLUMNS, type Unit } from '../../unit.js';
import { STAGED_UNIT_IDS } from '../former-identifiers.js';

/** The local unit that the finding aid was exported from, under whatever address the site had. */
export async function findExported(
  db: Transaction,
  { top }: StagedTree,
): Promise<Unit | undefined> {
  const id = top.exportedId;
  if (!id) return undefined;
  return firstRow<Unit>(
    db,
    sql`select ${ALL_COLUMNS} from units where id = ${id} and source_id is null`,
  );
}

/** The unit with this id and all that is beneath it. */
export function branchOf(id: string): Sql {
  return subtreesOf([id], sql`parent_id, is_public, description ->> 'title' as title`);
}

/** Matches the components that give the id of a unit in the branch. Of several, the one with its title. */
export async function matchByIds(db: Transaction, topId: string): Promise<void> {
  await run(
    db,
    sql`insert into matches
        select 0, ${topId}
        union all (
          select distinct on (branch.id) number, branch.id
          from (${STAGED_UNIT_IDS}) as named
          join ${branchOf(topId)} as branch on branch.id = named.value and branch.id <> ${topId}
          join staged_units using (number)
          order by branch.id, content -> 'description' ->> 'title' is distinct from branch.title, number
        )`,
  );
}

/**
 * An export may serve as the template of another finding aid, which must not overwrite it. Under a
 * new title it needs its old code or, if there was none, most of its old components.
 */
export async function isTemplateCopy(
  db: Transaction,
  { top, size }: StagedTree,
  { id, description: old }: Unit,
): Promise<boolean> {
  const differs = (key: 'title' | 'referenceCode'): boolean =>
    comparable(top.description[key]) !== comparable(old[key]);
  if (!differs('title')) return false;
  if (old.referenceCode) return differs('referenceCode');
  const { shared } = await oneRow<{ shared: number }>(
    db,
    sql`select count(*)::integer as shared from (
          select content -> 'description' ->> 'title' from staged_units where number > 0
          intersect all select title from ${branchOf(id)} as branch where id <> ${id}
        ) as titles`,
  );
  return 2 * shared < size;
}

/** Matches the components without ids that an earlier import of the file added. */
export async function matchAdded(db: Transaction, tree: StagedTree, topId: string): Promise<void> {
  const unmatched = sql`select number from staged_outline except select number from matches limit 1`;
  if (!(await firstRow(db, unmatched))) return;
  for (let depth = 1; depth <= tree.depth; depth++) {
    await pairByKey(db, topId, sql`content`, { depth, inOrder: true, withAbsent: true });
    for (const key of [sql`code || title`, sql`title`]) await pairByKey(db, topId, key, { depth });
  }
}
