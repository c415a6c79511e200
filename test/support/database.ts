import { randomBytes } from 'node:crypto';
import pg from 'pg';

export interface TestDatabase {
  name: string;
  url: string;
  drop(): Promise<void>;
}

function testServer() {
  const { LEGAJO_TEST_SERVER: server, LEGAJO_TEST_PREFIX: prefix } = process.env;
  if (!server || !prefix) throw new Error('The global set-up in jest.config.js has not run.');
  return { server, prefix };
}

/** A new, empty UTF-8 database on the server that the global set-up found or started. */
export async function createTestDatabase(template = 'template0'): Promise<TestDatabase> {
  const { server, prefix } = testServer();
  const name = prefix + randomBytes(6).toString('hex');
  // Copying files takes half the time of the default strategy, which writes each page to the log.
  await query(
    server,
    `create database ${name} template ${template} encoding 'UTF8' strategy file_copy`,
  );
  const url = new URL(server);
  url.pathname = name;
  return {
    name,
    url: url.href,
    drop: async () => {
      await query(server, `drop database if exists ${name} with (force)`);
    },
  };
}

let preparing: Promise<string>;

/** A copy of a database that `prepare` fills once for the whole run, which is quicker. */
export async function copyTestDatabase(prepare: (url: string) => Promise<void>) {
  preparing ??= prepareTemplate(prepare);
  return createTestDatabase(await preparing);
}

async function prepareTemplate(prepare: (url: string) => Promise<void>) {
  const { server, prefix } = testServer();
  const template = `${prefix}template`;
  const client = new pg.Client(server);
  await client.connect();
  try {
    await client.query('select pg_advisory_lock(hashtext($1))', [template]);
    const found = await client.query('select from pg_database where datname = $1', [template]);
    if (found.rowCount === 0) {
      const prepared = await createTestDatabase();
      await prepare(prepared.url);
      await client.query(`alter database ${prepared.name} rename to ${template}`);
    }
  } finally {
    await client.end();
  }
  return template;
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

/** Whether a statement in this database, and not in another test's, is waiting for the table. */
export async function isWaitingFor(db, table: string) {
  const { rowCount } = await db.raw(
    `select from pg_locks where not granted and relation = ?::regclass
     and database = (select oid from pg_database where datname = current_database())`,
    [table],
  );
  return rowCount > 0;
}
