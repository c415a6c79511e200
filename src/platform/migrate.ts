import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Knex } from 'knex';
import { withLock } from './locks.js';
import { packagePath } from './paths.js';
import type { Db } from './sql.js';
import { UserError } from './user-error.js';

const FOLDER = packagePath('migrations');
const TABLE = 'migrations';

/** The migrations of this release, in order. */
export async function knownMigrations(): Promise<string[]> {
  return (await readdir(FOLDER)).filter((name) => name.endsWith('.sql')).sort();
}

/** Migrations are plain SQL, and only go forward. */
function migrationOf(name: string): Knex.Migration {
  return {
    async up(db: Db) {
      await db.raw(await readFile(path.join(FOLDER, name), 'utf8'));
    },
    down: () => Promise.reject(new Error('Migrations are not undone; restore a backup instead')),
  };
}

/** Runs those of these migrations, or else of all, that the current schema has not had. */
export async function applyMigrations(db: Db, names?: string[]): Promise<void> {
  const migrationSource: Knex.MigrationSource<string> = {
    getMigrations: async () => names ?? knownMigrations(),
    getMigrationName: (name) => name,
    getMigration: (name) => Promise.resolve(migrationOf(name)),
  };
  await db.migrate.latest({ migrationSource, tableName: TABLE });
}

/** Knex fails when it meets its own lock, so processes that start together queue at ours. */
export async function migrate(db: Db): Promise<void> {
  await withLock(db, 'migration', async () => {
    await refuseLaterSchema(db);
    await applyMigrations(db);
  });
}

/** As when one machine of several has missed an upgrade. */
async function refuseLaterSchema(db: Db): Promise<void> {
  if (!(await db.schema.hasTable(TABLE))) return;
  const known = await knownMigrations();
  const unknown = await db<{ name: string }>(TABLE).whereNotIn('name', known).first('name');
  if (!unknown) return;
  throw new UserError(
    `A later release of Legajo has upgraded this database (${unknown.name}). Upgrade this one too.`,
  );
}
