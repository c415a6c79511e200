import type { Knex } from 'knex';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { type Db, run, sql, type Transaction } from './sql.js';

/** No time limits, and one spelling of values whatever the server's own settings. */
const SETTINGS = {
  statement_timeout: '0',
  lock_timeout: '0',
  idle_in_transaction_session_timeout: '0',
  transaction_timeout: '0',
  DateStyle: 'ISO',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  extra_float_digits: '1',
  bytea_output: 'hex',
};

/** A transaction for copying whole tables. `opening` runs before it takes its first snapshot. */
export async function inCopyTransaction<T>(
  db: Db,
  work: (transaction: Transaction) => Promise<T>,
  { opening, ...config }: Knex.TransactionConfig & { opening?: string } = {},
): Promise<T> {
  let failure: unknown;
  async function attempt(transaction: Transaction): Promise<T> {
    if (opening) await transaction.raw(opening);
    await run(
      transaction,
      sql`select set_config(name, value, true)
          from json_each_text(${JSON.stringify(SETTINGS)}) as wanted (name, value)
          where current_setting(name, true) is not null`,
    );
    return work(transaction).catch((error: unknown) => {
      throw (failure = error);
    });
  }
  // If the connection is gone, Knex would report the failed rollback in place of its cause.
  return db.transaction(attempt, config).catch((error: unknown) => {
    throw failure ?? error;
  });
}

async function connectionOf({ client }: { client: Knex.Client }): Promise<pg.Client> {
  const connection: unknown = await client.acquireConnection();
  if (connection instanceof pg.Client) return connection;
  throw new Error('COPY needs a connection of the pg driver');
}

/** The output of a `copy … to stdout`. To stop reading it early ends the transaction. */
export async function* copyOut(
  transaction: Transaction,
  statement: string,
): AsyncGenerator<Buffer> {
  const client = await connectionOf(transaction);
  const output = client.query(copyStreams.to(statement));
  try {
    yield* output.on('error', (error) => output.destroy(error));
  } finally {
    // The protocol has no way to cut it short.
    if (!output.readableEnded) client.connection.stream.destroy();
  }
}

export async function copyIn(
  transaction: Transaction,
  statement: string,
  lines: Buffer,
): Promise<void> {
  const client = await connectionOf(transaction);
  const input = client.query(copyStreams.from(statement));
  // After an error the library no longer has a connection, and fails if it is destroyed.
  await new Promise<void>((resolve, reject) => input.on('error', reject).end(lines, resolve));
}

export const quoteName = pg.escapeIdentifier;
