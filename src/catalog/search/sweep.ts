import { type Db, run, sql } from '../../platform/sql.js';

/*
 * New entries wait in the word index's pending list, where every search must read them one by one.
 * Filing them is most of the database's work in an import, and is cheapest in large lots. So a
 * second connection does it, when a lot has piled up or the writing pauses.
 */

const LOT = 10_000;
const PAUSE_MS = 2000;

interface Pile {
  size: number;
  pause?: NodeJS.Timeout;
  sweeping?: Promise<unknown>;
}

const piles = new WeakMap<Db, Pile>();

/** Notes that so many entries were written through this pool. */
export function sweepSoon(db: Db, entries: number): void {
  if (db.isTransaction) return;
  const pile = piles.get(db) ?? { size: 0 };
  piles.set(db, pile);
  pile.size += entries;
  clearTimeout(pile.pause);
  pile.pause = setTimeout(() => void sweepNow(db), PAUSE_MS).unref();
  if (pile.size >= LOT && !pile.sweeping) void sweepNow(db);
}

/** Files what was written through this pool. If that fails, the next sweep or vacuum will do it. */
export async function sweepNow(db: Db): Promise<void> {
  const pile = piles.get(db);
  if (!pile) return;
  while (pile.sweeping) await pile.sweeping;
  if (pile.size === 0) return;
  pile.size = 0;
  pile.sweeping = run(db, sql`select gin_clean_pending_list('search_entries_by_words')`)
    .catch(() => undefined)
    .finally(() => (pile.sweeping = undefined));
  await pile.sweeping;
}
