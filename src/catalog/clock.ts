import { LOCKS } from '../platform/locks.js';
import { oneRow, run, sql, type Transaction } from '../platform/sql.js';

/*
 * A harvester next asks for what changed since the `responseDate` that it was given, so no record
 * may turn up later with an earlier datestamp. A writer announces the time in a lock, which all
 * can see at once and which goes when it commits, and `responseDate` waits at the oldest of those.
 */

/** The datestamp for a write that is about to commit. */
export async function takeDatestamp(db: Transaction): Promise<Date> {
  await run(
    db,
    sql`select pg_advisory_xact_lock_shared(
          (${LOCKS.stamping}::bigint << 32) + floor(extract(epoch from clock_timestamp()))::bigint)`,
  );
  // Read after the lock is held: whoever missed the lock looked at the clock before this.
  const { now } = await oneRow<{ now: Date }>(
    db,
    sql`select date_trunc('second', clock_timestamp()) as now`,
  );
  return now;
}

/** A time such that every record stamped before it is visible to any later query. */
export const SETTLED_TIME = sql`(
  select least(date_trunc('second', statement_timestamp()), to_timestamp(min(objid::bigint)))
  from pg_locks
  where locktype = 'advisory' and classid = ${LOCKS.stamping} and objsubid = 1
    and database = (select oid from pg_database where datname = current_database())
)`;
