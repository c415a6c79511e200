import { batches, rowsOf, run, type Sql, sql, type Transaction } from '../../platform/sql.js';
import { areSimilarTitles } from './similar.js';

interface Candidate {
  number: number;
  unit_id: string;
  newTitle: string | null;
  oldTitle: string | null;
  sharesContent: boolean;
}

/** A unit whose title was edited: it follows the same sibling as before, and is much the same. */
export async function pairByPlace(db: Transaction, depth: number, rootId: string): Promise<number> {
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
