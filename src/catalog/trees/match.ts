import {
  batches,
  oneRow,
  rowsOf,
  run,
  type Sql,
  sql,
  type Transaction,
} from '../../platform/sql.js';
import { areSimilarTitles } from './similar.js';
import type { StagedTree } from './stage.js';

/*
 * Finds, for each staged unit, the unit that it was in the last version. The surest evidence goes
 * first, and each step sees only what is still unmatched. An `id` attribute alone is weak evidence,
 * because many exporters number their components afresh each time.
 */

/** Keys that identify a unit. Several siblings with one key are paired in order. */
const SURE_KEYS = [
  sql`xml_id || content`,
  sql`subtree`,
  sql`content`,
  sql`xml_id || concat(code, '|', title, '|', dates)`,
  sql`nullif(concat(code, '|', title, '|', dates), '||')`,
];

/** Keys that survive an edit. They count only where one unit on each side has them. */
const LIKELY_KEYS = [
  sql`code || title`,
  sql`title || dates`,
  sql`xml_id || title`,
  sql`xml_id || code`,
  sql`title`,
  sql`xml_id`,
  sql`code`,
];

interface Step {
  key: Sql;
  /** Compares siblings at this depth. Without it, the whole tree. */
  depth?: number;
  inOrder?: boolean;
}

export async function matchUnits(db: Transaction, tree: StagedTree, rootId: string): Promise<void> {
  const { known } = await oneRow<{ known: number }>(
    db,
    sql`select count(*)::integer as known from outlines where root_id = ${rootId}`,
  );
  let left =
    Math.min(known, tree.size) - (await run(db, sql`insert into matches values (0, ${rootId})`));
  if (left <= 0) return;
  await run(db, sql`analyze staged_outline`);

  async function pairBy(keys: Sql[], step: Omit<Step, 'key'> = {}): Promise<void> {
    for (const key of keys) {
      if (left > 0) left -= await run(db, pairing({ ...step, key }, rootId));
    }
  }

  async function descend(evidence: 'sure' | 'likely'): Promise<void> {
    for (let depth = 1; depth <= tree.depth && left > 0; depth++) {
      await pairBy(SURE_KEYS, { depth, inOrder: true });
      if (evidence === 'sure') continue;
      await pairBy(LIKELY_KEYS, { depth });
      if (left > 0) left -= await pairByPlace(db, depth, rootId);
    }
  }

  await descend('sure');
  await pairBy(SURE_KEYS);
  await descend('likely');
  const leftAmongSiblings = left;
  await pairBy([sql`code || title`, sql`xml_id`]);
  if (left < leftAmongSiblings) await descend('likely');
}

function pairing({ key, depth, inOrder = false }: Step, rootId: string): Sql {
  const siblings = depth !== undefined;
  const scope = siblings ? sql`parent_id` : sql`''::text`;
  // One key for the whole join, so that no plan can compare siblings pair by pair.
  const numbered = (order: Sql): Sql => sql`
    ${scope} || '/' || (${key}) || '/' || row_number() over (partition by ${scope}, ${key} order by ${order}) as key,
    count(*) over (partition by ${scope}, ${key}) as sharers`;

  return sql`
    insert into matches
    select min(number), min(unit_id)
    from (
      select number, null as unit_id, ${numbered(sql`number`)}
      from (
        select staged.*, (select unit_id from matches where number = staged.parent_number) as parent_id
        from staged_outline as staged
        where ${siblings ? sql`depth = ${depth}` : sql`true`} and (${key}) is not null
          and not exists (select from matches where matches.number = staged.number)
      ) as new
      union all
      select null, unit_id, ${numbered(sql`is_present desc, position`)}
      from outlines as old
      where root_id = ${rootId} and (is_present or ${inOrder}) and (${key}) is not null
        and not exists (select from matches where matches.unit_id = old.unit_id)
    ) as sides
    where key is not null and (sharers = 1 or ${inOrder})
    group by key
    having count(*) = 2`;
}

interface Candidate {
  number: number;
  unit_id: string;
  newTitle: string | null;
  oldTitle: string | null;
  sharesContent: boolean;
}

/** A unit whose title was edited: it follows the same sibling as before, and is much the same. */
async function pairByPlace(db: Transaction, depth: number, rootId: string): Promise<number> {
  const candidates = sql`
    with new as (
      select staged.*, own.unit_id as matched, parent.unit_id as parent_id,
             count(own.unit_id) over (partition by parent_number order by staged.number) as gap
      from staged_outline as staged
      join matches as parent on parent.number = staged.parent_number
      left join matches as own on own.number = staged.number
      where depth = ${depth}
    ), old as (
      select outlines.*, own.unit_id as matched,
             count(own.unit_id) over (partition by parent_id order by position) as gap
      from outlines left join matches as own using (unit_id)
      where root_id = ${rootId} and is_present
    ), kept_children as (
      select distinct staged.parent_number as number, outlines.parent_id as unit_id
      from staged_outline as staged join matches using (number) join outlines using (unit_id)
      where depth = ${depth + 1}
    )
    select number, unit_id, new.title as "newTitle", old.title as "oldTitle",
           coalesce(new.rest = old.rest, false)
             or (number, unit_id) in (select number, unit_id from kept_children) as "sharesContent"
    from (${unmatchedInGaps(sql`new`, sql`number`)}) as new
    cross join generate_series(-2, 2) as shift
    join (${unmatchedInGaps(sql`old`, sql`position`)}) as old
      on old.place || old.rank = new.place || (new.rank + shift)
    order by abs(shift), number`;

  let paired = 0;
  for await (const batch of batches<Candidate>(db, candidates)) {
    const alike = batch.filter(
      ({ sharesContent, newTitle, oldTitle }) =>
        sharesContent || areSimilarTitles(newTitle, oldTitle),
    );
    const pairs = alike.map(({ number, unit_id }) => ({ number, unit_id }));
    paired += await run(
      db,
      sql`insert into matches select * from ${rowsOf(sql`matches`, pairs)} on conflict do nothing`,
    );
  }
  return paired;
}

function unmatchedInGaps(side: Sql, order: Sql): Sql {
  return sql`select *, concat(parent_id, '/', gap, '/') as place,
                    row_number() over (partition by parent_id, gap order by ${order}) as rank
             from ${side} where matched is null`;
}
