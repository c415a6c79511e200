import { randomBytes } from 'node:crypto';
import pg from 'pg';

export interface TestDatabase {
  url: string;
  drop(): Promise<void>;
}

/** A new, empty UTF-8 database on the server that the global set-up found or started. */
export async function createTestDatabase(): Promise<TestDatabase> {
  const { LEGAJO_TEST_SERVER: server, LEGAJO_TEST_PREFIX: prefix } = process.env;
  if (!server || !prefix) throw new Error('The global set-up in jest.config.js has not run.');

  const name = prefix + randomBytes(6).toString('hex');
  await query(server, `create database ${name} template template0 encoding 'UTF8'`);
  const url = new URL(server);
  url.pathname = name;
  return {
    url: url.href,
    drop: async () => {
      await query(server, `drop database if exists ${name} with (force)`);
    },
  };
}

/** Runs one statement on a connection of its own, and returns the rows. */
export async function query(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}
