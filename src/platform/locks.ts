import { type Db, oneRow, run, sql, type Transaction } from './sql.js';

/** The first half of every advisory lock's key, in one list so that no two uses collide. */
export const LOCKS = {
  migration: 0x4c6701,
  derivation: 0x4c6702,
  import: 0x4c6703,
  stamping: 0x4c6704,
  harvest: 0x4c6705,
  accounts: 0x4c6706,
  attempts: 0x4c6707,
  capture: 0x4c6708,
  warc: 0x4c6709,
  fixity: 0x4c670a,
  files: 0x4c670b,
  browserImport: 0x4c670c,
  download: 0x4c670d,
  backup: 0x4c670e,
  restore: 0x4c670f,
} as const;

type Lock = keyof typeof LOCKS;

/** Waits for a lock, and holds it until the transaction ends. */
export async function takeLock(transaction: Transaction, lock: Lock, key = 0): Promise<void> {
  await run(transaction, sql`select pg_advisory_xact_lock(${LOCKS[lock]}, ${key})`);
}

/** A transaction that only holds a lock. Hosted databases often end those that seem idle. */
function holding<T>(db: Db, hold: (holder: Transaction) => Promise<T>): Promise<T> {
  return db.transaction(async (holder) => {
    await run(holder, sql`set local idle_in_transaction_session_timeout = 0`);
    return hold(holder);
  });
}

/** Holds a lock around work that uses other connections. It is freed if the process dies. */
export function withLock<T>(db: Db, lock: Lock, work: () => Promise<T>): Promise<T> {
  return holding(db, async (holder) => {
    await takeLock(holder, lock);
    return work();
  });
}

/** As `withLock`, but gives undefined at once if someone else has the lock. */
export function withLockIfFree<T>(
  db: Db,
  lock: Lock,
  key: number,
  work: () => Promise<T>,
): Promise<T | undefined> {
  return holding(db, async (holder) => {
    const { taken } = await oneRow<{ taken: boolean }>(
      holder,
      sql`select pg_try_advisory_xact_lock(${LOCKS[lock]}, ${key}) as taken`,
    );
    return taken ? work() : undefined;
  });
}
