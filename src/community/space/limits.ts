import { tidyProse } from '../../description/text.js';
import { Refusal } from '../../platform/refusal.js';
import { type Db, oneRow, run, type Sql, sql, type Transaction } from '../../platform/sql.js';

/** What one account may keep. */
export const MOST = { topics: 100, references: 5000, searches: 30 };

/** Of a note, and of a topic's description. */
const LONGEST_NOTE = 2000;

const KEPT: Record<keyof typeof MOST, Sql> = {
  topics: sql`topics`,
  references: sql`topic_references join topics on topics.id = topic_id`,
  searches: sql`saved_searches`,
};

/** One account's changes take turns, so that two at once cannot both take the last place. */
export function changeSpace<T>(
  db: Db,
  userId: number,
  change: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  return db.transaction(async (transaction) => {
    await run(transaction, sql`select from users where id = ${userId} for no key update`);
    return change(transaction);
  });
}

export async function requireRoom(
  transaction: Transaction,
  userId: number,
  kind: keyof typeof MOST,
): Promise<void> {
  const { kept } = await oneRow<{ kept: number }>(
    transaction,
    sql`select count(*)::integer as kept from ${KEPT[kind]} where user_id = ${userId}`,
  );
  if (kept >= MOST[kind]) throw new Refusal(`space.full.${kind}`, { most: MOST[kind] });
}

export function checkedNote(name: 'note' | 'notes' | 'description', typed: string): string {
  const text = tidyProse(typed);
  if (text.length <= LONGEST_NOTE) return text;
  throw new Refusal(`space.tooLong.${name}`, { most: LONGEST_NOTE, length: text.length });
}
