import { firstRow, oneRow, run, type Sql, sql, type Transaction } from '../../platform/sql.js';
import { type Pairing, pairByKey } from './pair-by-key.js';
import { pairByPlace } from './pair-by-place.js';
import { withoutNestedLoops } from './planner.js';
import type { StagedTree } from './stage.js';

/** Keys that identify a unit, the surest first. */
const SURE_KEYS = [
  sql`xml_id || subtree`,
  sql`subtree`,
  sql`xml_id || content`,
  sql`content`,
  sql`xml_id || concat(code, '|', title, '|', dates)`,
  sql`nullif(concat(code, '|', title, '|', dates), '||')`,
];

/** Keys that survive an edit. */
const LIKELY_KEYS = [
  sql`code || title`,
  sql`title || dates`,
  sql`xml_id || title`,
  sql`xml_id || code`,
  sql`title`,
];

/** One try at pairing what is still unmatched. It tells how many units it paired. */
type Step = () => Promise<number>;

/** Fills `matches` with the unit that each staged one was in the last version, where there is one. */
export async function matchUnits(db: Transaction, tree: StagedTree, rootId: string): Promise<void> {
  const { known } = await oneRow<{ known: number }>(
    db,
    sql`select count(*)::integer as known from outlines where root_id = ${rootId}`,
  );
  await run(db, sql`insert into matches values (0, ${rootId})`);
  let unmatched = Math.min(known, tree.size) - 1;
  if (unmatched <= 0) return;

  await run(db, sql`analyze staged_outline; set local jit = off`);
  await withoutNestedLoops(db, async () => {
    for (const step of stepsFor(db, rootId, tree.depth)) {
      if (unmatched > 0) unmatched -= await step();
    }
  });
}

/** Siblings are compared from the top down, since a unit's siblings are known once its parent is. */
function stepsFor(db: Transaction, rootId: string, deepest: number): Step[] {
  const depths = Array.from({ length: deepest }, (_, index) => index + 1);
  const by = (keys: Sql[], pairing: Pairing = {}): Step[] =>
    keys.map((key) => () => pairByKey(db, rootId, key, pairing));
  const byIdAlone =
    (pairing: Pairing = {}): Step =>
    async () =>
      (await isRenumbered(db)) ? 0 : pairByKey(db, rootId, sql`xml_id`, pairing);

  const sureSiblings = (depth: number): Step[] =>
    by(SURE_KEYS, { depth, inOrder: true, withAbsent: true });
  const allSiblings = (depth: number): Step[] => [
    ...sureSiblings(depth),
    ...by(LIKELY_KEYS, { depth }),
    byIdAlone({ depth }),
    ...by([sql`code`], { depth }),
    () => pairByPlace(db, depth, rootId),
  ];

  const unchanged = depths.flatMap(sureSiblings);
  const moved = [...by(SURE_KEYS), ...by([sql`content`], { withAbsent: true })];
  const edited = depths.flatMap(allSiblings);
  const movedAndEdited = [...by([sql`code || title`]), byIdAlone()];
  return [...unchanged, ...moved, ...edited, ...movedAndEdited, ...edited];
}

/** Many exporters number their `id` attributes afresh each time, which the matches so far show. */
async function isRenumbered(db: Transaction): Promise<boolean> {
  const renumbered = await firstRow(
    db,
    sql`select from matches join staged_outline as new using (number) join outlines as old using (unit_id)
        where new.xml_id <> old.xml_id limit 1`,
  );
  return renumbered !== undefined;
}
