import { batches, run, type Sql, sql, type Transaction } from '../../platform/sql.js';
import { mintId } from '../ids.js';
import { assignPositions, FIRST_POSITION } from '../positions.js';
import { type Family, PLACED_AT_ONCE } from '../trees/place.js';
import { rowBuffer } from '../trees/row-buffer.js';

interface SharedFamily extends Family {
  /** Those of all the children that the parent has now, in order. */
  taken: string[];
}

const familiesIn = (staged: Sql): Sql => sql`
  select numbers, ids, positions,
         array(select distinct position from units where parent_id = families.parent_id order by 1) as taken
  from (
    select min(parent_id) as parent_id,
           json_agg(number order by number) as numbers,
           json_agg(unit_id order by number) as ids,
           json_agg((
             select position from units where id = unit_id and units.parent_id = members.parent_id
           ) order by number) as positions
    from (
      select staged.number, own.unit_id, parent_number, anchor_id,
             coalesce(anchor_id, parent.unit_id) as parent_id
      from ${staged} as staged
      left join matches as own using (number)
      left join matches as parent on parent.number = staged.parent_number
      where parent_number is not null or anchor_id is not null
    ) as members
    group by parent_number, anchor_id
    order by parent_number, anchor_id
  ) as families`;

const topsIn = (staged: Sql): Sql => sql`
  select number, unit_id as id from ${staged} as staged left join matches using (number)
  where parent_number is null and anchor_id is null order by number`;

/**
 * As `placeComponents`, for units whose siblings may have come from elsewhere.
 * `staged` has `number`, `parent_number` and `anchor_id`.
 */
export async function placeRows(db: Transaction, staged: Sql): Promise<void> {
  const placed = rowBuffer(db, sql`placements`, PLACED_AT_ONCE);
  await run(db, sql`analyze matches`);
  for await (const batch of batches<{ number: number; id: string | null }>(db, topsIn(staged))) {
    for (const { number, id } of batch) {
      await placed.add({ number, unit_id: id ?? mintId(), position: FIRST_POSITION });
    }
  }
  for await (const batch of batches<SharedFamily>(db, familiesIn(staged))) {
    for (const { numbers, ids, positions, taken } of batch) {
      for (const [index, position] of positionsAmong(positions, taken).entries()) {
        await placed.add({ number: numbers[index], unit_id: ids[index] ?? mintId(), position });
      }
    }
  }
  await placed.flush();
  await run(db, sql`analyze placements`);
}

/** As `assignPositions`, where the parent may have children from elsewhere, which keep theirs. */
export function positionsAmong(former: (string | null)[], taken: string[]): string[] {
  const alone = assignPositions(former);
  const own = new Set(former);
  const others = taken.filter((position) => !own.has(position)).reverse();
  if (others.length === 0) return alone;

  const kept = former.map((position, index) => (position === alone[index] ? position : null));
  const lastKept = kept.findLastIndex((position) => position !== null);
  const merged: { position: string | null; isOwn: boolean }[] = [];
  for (const [index, position] of kept.entries()) {
    // What is new at the end of the sheet goes after all that is there.
    const comesFirst = (other: string): boolean =>
      index > lastKept || (position !== null && other < position);
    for (let other = others.at(-1); other && comesFirst(other); other = others.at(-1)) {
      merged.push({ position: others.pop() ?? null, isOwn: false });
    }
    merged.push({ position, isOwn: true });
  }
  const positions = assignPositions(merged.map(({ position }) => position));
  return positions.filter((_, index) => merged[index]?.isOwn);
}
