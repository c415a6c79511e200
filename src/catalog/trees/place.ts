import { BATCH_SIZE, batches, sql, type Transaction } from '../../platform/sql.js';
import { mintId } from '../ids.js';
import { assignPositions } from '../positions.js';
import { rowBuffer } from './row-buffer.js';

export const PLACED_AT_ONCE = 10 * BATCH_SIZE;

/** The staged children of one parent, in order. */
export interface Family {
  numbers: number[];
  ids: (string | null)[];
  /** Null for a unit that is new, or new to this parent. */
  positions: (string | null)[];
}

/** Gives each staged component an id, its old one if it was matched, and a position. */
export async function placeComponents(db: Transaction): Promise<void> {
  const families = sql`
    select json_agg(staged.number order by staged.number) as numbers,
           json_agg(own.unit_id order by staged.number) as ids,
           json_agg((
             select position from outlines
             where unit_id = own.unit_id and is_present
               and parent_id = (select unit_id from matches where number = parent_number)
           ) order by staged.number) as positions
    from staged_outline as staged
    left join matches as own using (number)
    where parent_number is not null
    group by parent_number
    order by parent_number`;

  const placed = rowBuffer(db, sql`placements`, PLACED_AT_ONCE);
  for await (const batch of batches<Family>(db, families)) {
    for (const { numbers, ids, positions } of batch) {
      for (const [index, position] of assignPositions(positions).entries()) {
        await placed.add({ number: numbers[index], unit_id: ids[index] ?? mintId(), position });
      }
    }
  }
  await placed.flush();
}
