import knex, { type Knex } from 'knex';
import type { Client, ClientConfig } from 'pg';
import { databaseSocket } from './outage.js';
import type { Db } from './sql.js';

const POOL_SIZE = 20;

export function clientConfig(url: string): ClientConfig & Knex.PgConnectionConfig {
  return {
    connectionString: url,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    stream: databaseSocket,
  };
}

/** A machine that loses power closes no connection, and by default keeps its locks for two hours. */
export const DROP_SILENT_CLIENT = `set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5;
  set tcp_keepalives_count = 4; set tcp_user_timeout = '30s'`;

/** It connects when it is first used. */
export function openPool(
  url: string,
  { searchPath, queryTimeoutMs }: { searchPath?: string; queryTimeoutMs?: number } = {},
): Db {
  const silent = (): void => undefined;
  return knex({
    client: 'pg',
    searchPath,
    connection: { ...clientConfig(url), query_timeout: queryTimeoutMs },
    pool: { min: 0, max: POOL_SIZE, afterCreate: watchClient },
    // Knex would print to standard output, and copy whole batches of parameters into errors.
    log: { warn: silent, error: silent },
    compileSqlOnError: false,
  });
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
