import { readSetting } from '../../platform/settings.js';
import {
  type Db,
  firstRow,
  oneRow,
  run,
  type Sql,
  sql,
  type Transaction,
} from '../../platform/sql.js';

/*
 * An entry's `added_at` is when its write began, so a long import commits entries that are older
 * than a reader's last look. Writes are therefore numbered once they have committed, by whoever
 * next asks what is new. A number once given out covers the same writes for ever.
 */

/** The writes with numbers above `after`, and no higher than `upTo`. */
export interface Arrivals {
  after: number;
  upTo: number;
}

const COUNTER = 'latestArrival';

/** For the writer, once it has made all its entries. */
export async function noteArrival(transaction: Transaction): Promise<void> {
  await run(
    transaction,
    sql`insert into arrivals (added_at)
        select now() where exists (select from search_entries where added_at = now())`,
  );
}

/** A number that covers every write committed so far, and none that commits later. */
export async function latestArrival(db: Db): Promise<number> {
  const unnumbered = await firstRow(db, sql`select from arrivals where number is null limit 1`);
  if (!unnumbered) return (await readSetting<number>(db, COUNTER)) ?? 0;

  return db.transaction(async (transaction) => {
    // The counter's row stays locked, so numbers commit in order.
    const { number } = await oneRow<{ number: number }>(
      transaction,
      sql`insert into settings (name, value) values (${COUNTER}, '1')
          on conflict (name) do update set value = to_jsonb(settings.value::integer + 1)
          returning value as number`,
    );
    await run(transaction, sql`update arrivals set number = ${number} where number is null`);
    return number;
  });
}

/** A condition on `search_entries`. */
export function arrivedIn({ after, upTo }: Arrivals): Sql {
  return sql`added_at in (select added_at from arrivals where number > ${after} and number <= ${upTo})`;
}
