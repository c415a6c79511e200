import { type Db, run, sql } from '../../platform/sql.js';

/*
 * New entries wait in the word index's pending list, where every search must read them one by one.
 * Filing them is most of the database's work in an import, and is cheapest in large lots. So a
 * second connection does it, when a lot has piled up or the writing pauses.
 */

/** Lots grow with the work, so that a short import does not end in a long wait. */
const LOT = { least: 2000, most: 20_000, shareOfTotal: 0.1 };
const PAUSE_MS = 2000;

interface Pile {
  size: number;
  /** All that was ever on it. */
  total: number;
  pause?: NodeJS.Timeout;
  sweeping?: Promise<unknown>;
}

const piles = new WeakMap<Db, Pile>();

/** Notes that so many entries were written through this pool. */
export function sweepSoon(db: Db, entries: number): void {
  if (db.isTransaction) return;
  const pile = piles.get(db) ?? { size: 0, total: 0 };
  piles.set(db, pile);
  pile.size += entries;
  pile.total += entries;
  clearTimeout(pile.pause);
  pile.pause = setTimeout(() => void sweepNow(db), PAUSE_MS).unref();
  const lot = Math.min(LOT.least + pile.total * LOT.shareOfTotal, LOT.most);
  if (pile.size >= lot && !pile.sweeping) void sweepNow(db);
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
