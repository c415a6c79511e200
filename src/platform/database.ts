import type { Environment } from './environment.js';
import { migrate } from './migrate.js';
import { openPool } from './pool.js';
import { type Db, oneRow, sql } from './sql.js';
import { errorMessage } from './system-error.js';
import { UserError } from './user-error.js';

const OLDEST_MAJOR = 15;

export interface Database {
  db: Db;
  url: string;
  close(): Promise<void>;
  /** Lets go of the server without waiting for work in hand, just before the process exits. */
  abandon(): Promise<void>;
}

/** Connects to the outside PostgreSQL or else the embedded one, and brings its schema up to date. */
export async function openDatabase(
  { databaseUrl, dataFolder, postgresPrograms }: Environment,
  notify: (message: string) => void,
): Promise<Database> {
  const server = databaseUrl
    ? { url: databaseUrl, release: () => Promise.resolve() }
    : // Loaded only if needed: its file locks are native code, which not every platform has.
      await (
        await import('./cluster/cluster.js')
      ).attachCluster(dataFolder, notify, postgresPrograms);
  const db = openPool(server.url);
  async function close(): Promise<void> {
    await db.destroy();
    await server.release();
  }

  try {
    await checkServer(db);
    await migrate(db);
  } catch (error) {
    await close();
    throw error;
  }
  return { db, url: server.url, close, abandon: () => server.release() };
}

/** A second catalogue, in a schema of its own in the same database. */
export async function openSchema({ db, url }: Database, schema: string): Promise<Db> {
  await db.schema.createSchemaIfNotExists(schema);
  const second = openPool(url, { searchPath: schema });
  await migrate(second);
  return second;
}

async function checkServer(db: Db): Promise<void> {
  const { major, encoding } = await oneRow<{ major: number; encoding: string }>(
    db,
    sql`select current_setting('server_version_num')::integer / 10000 as major,
               current_setting('server_encoding') as encoding`,
  ).catch((error: unknown) => {
    throw new UserError(
      `Cannot connect to PostgreSQL: ${errorMessage(error)}. Check DATABASE_URL.`,
    );
  });

  if (major < OLDEST_MAJOR) {
    throw new UserError(
      `DATABASE_URL names PostgreSQL ${major}; Legajo needs ${OLDEST_MAJOR} or later.`,
    );
  }
  if (encoding !== 'UTF8') {
    throw new UserError(
      `The database in DATABASE_URL is in ${encoding}; Legajo needs one in UTF8.`,
    );
  }
}
