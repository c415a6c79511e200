import { setTimeout as sleep } from 'node:timers/promises';
import { LOCKS } from '../../platform/locks.js';
import { firstRow, run, sql, type Transaction } from '../../platform/sql.js';
import { errorCode } from '../../platform/system-error.js';
import { runOnEach } from './schema.js';
import type { Table } from './tables.js';

const RETRY_MS = 500;
/** Lock not available, and deadlock. */
const BUSY_CODES = ['55P03', '40P01'];

/** Every long piece of work holds one of our locks, also between its transactions. */
const OTHER_WORK = sql`
  select from pg_locks
  where locktype = 'advisory' and granted and pid <> pg_backend_pid()
    and classid::bigint = any(${Object.values(LOCKS)}) and classid <> ${LOCKS.restore}
    and database = (select oid from pg_database where datname = current_database())`;

/**
 * Takes the tables for itself, at a moment when no harvest, capture, import or backup is under
 * way: such work would go on in the restored catalogue with what it knew of the old one.
 */
export async function takeTables(
  transaction: Transaction,
  tables: Table[],
  { signal, onWaiting }: { signal?: AbortSignal; onWaiting?: () => void },
): Promise<void> {
  for (let tries = 1; !(await tryToTake(transaction, tables)); tries++) {
    if (tries === 1) onWaiting?.();
    await sleep(RETRY_MS, undefined, { signal });
  }
}

async function tryToTake(transaction: Transaction, tables: Table[]): Promise<boolean> {
  if (await firstRow(transaction, OTHER_WORK)) return false;
  await run(transaction, sql`savepoint taking; set local lock_timeout = '500ms'`);
  try {
    await runOnEach(transaction, 'lock table migrations,', tables);
    if (!(await firstRow(transaction, OTHER_WORK))) {
      await run(transaction, sql`set local lock_timeout = 0`);
      return true;
    }
  } catch (error) {
    if (!BUSY_CODES.includes(errorCode(error) ?? '')) throw error;
  }
  await run(transaction, sql`rollback to savepoint taking`);
  return false;
}
