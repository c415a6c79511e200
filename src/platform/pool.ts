import knex, { type Knex } from 'knex';
import type { Client, ClientConfig } from 'pg';
import { databaseSocket } from './outage.js';
import type { Db } from './sql.js';

const POOL_SIZE = 20;

/**
 * A connection that stays silent for so long is closed. If its server has vanished, the system would
 * wait a quarter of an hour. Only for connections whose every query is short.
 */
export const LONGEST_SILENCE_MS = 15_000;

export function clientConfig(url: string, silenceMs = 0): ClientConfig & Knex.PgConnectionConfig {
  return {
    connectionString: url,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    stream() {
      const socket = databaseSocket();
      return socket.setTimeout(silenceMs, () => socket.destroy(new Error('it has gone silent')));
    },
  };
}

/** A machine that loses power closes no connection, and by default keeps its locks for two hours. */
export const DROP_SILENT_CLIENT = `set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5;
  set tcp_keepalives_count = 4; set tcp_user_timeout = '30s'`;

/** It connects when it is first used. */
export function openPool(
  url: string,
  { searchPath, silenceMs }: { searchPath?: string; silenceMs?: number } = {},
): Db {
  const silent = (): void => undefined;
  return knex({
    client: 'pg',
    searchPath,
    connection: clientConfig(url, silenceMs),
    pool: { min: 0, max: POOL_SIZE, afterCreate: watchClient },
    // Knex would print to standard output, and copy whole batches of parameters into errors.
    log: { warn: silent, error: silent },
    compileSqlOnError: false,
  }).on('query-error', setStatementApart);
}

/** Knex puts the statement before the message, which people read. The log shows both. */
function setStatementApart(error: Error, { sql: statement }: { sql: string }): void {
  const message = error.message.replace(`${statement} - `, '');
  Object.assign(error, { message, statement });
}

/** How many connections are in use, and how many callers wait for one. */
export function poolUse({ client: { pool } }: { client: Knex.Client }): {
  used: number;
  awaited: number;
} {
  if (!pool || !('numUsed' in pool)) return { used: 0, awaited: 0 };
  return { used: pool.numUsed(), awaited: pool.numPendingAcquires() };
}

function watchClient(connection: Client, done: () => void): void {
  connection.query(DROP_SILENT_CLIENT, () => {
    // Drops a long query whose process has died. On Windows the server cannot, and says so.
    connection.query(`set client_connection_check_interval = '2s'`, () => done());
  });
}
