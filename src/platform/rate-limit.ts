import { digest } from './digest.js';
import { takeLock } from './locks.js';
import { type Db, run, sql } from './sql.js';

export interface RateLimit {
  /** What is counted, such as `['login', email, address]`. Only its digest is stored. */
  key: string[];
  most: number;
  minutes: number;
}

/** Counts an attempt, unless the limit has been reached. It holds across processes. */
export function takeAttempt(
  db: Db,
  { key, most, minutes }: RateLimit,
  now: Date,
): Promise<boolean> {
  const expiry = new Date(now.getTime() + minutes * 60_000);
  return db.transaction(async (transaction) => {
    await takeLock(transaction, 'attempts');
    await run(transaction, sql`delete from attempts where expires_at <= ${now}`);
    const taken = await run(
      transaction,
      sql`insert into attempts (key, expires_at)
          select ${digest(key)}, ${expiry}::timestamptz
          where (select count(*) from attempts where key = ${digest(key)}) < ${most}`,
    );
    return taken > 0;
  });
}

export async function forgetAttempts(db: Db, { key }: RateLimit): Promise<void> {
  await run(db, sql`delete from attempts where key = ${digest(key)}`);
}
