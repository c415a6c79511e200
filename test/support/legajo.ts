import { randomBytes } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pino } from 'pino';
import supertest from 'supertest';
import { importPaths } from '../../src/catalog/import/import-paths.js';
import { unitJson } from '../../src/catalog/json.js';
import { walkUnits } from '../../src/catalog/walk.js';
import { listen } from '../../src/cli/listen.js';
import { openDatabase } from '../../src/platform/database.js';
import { readEnvironment } from '../../src/platform/environment.js';
import { prepareQueue } from '../../src/platform/jobs.js';
import { inSnapshot } from '../../src/platform/sql.js';
import { createApp } from '../../src/web/app.js';
import { addAccount } from './accounts.js';
import { copyTestDatabase } from './database.js';

export { PASSWORD } from './accounts.js';

export type Legajo = Awaited<ReturnType<typeof startLegajo>>;

async function migrate(url: string) {
  const database = await openDatabase(readEnvironment({ DATABASE_URL: url }), () => undefined);
  await prepareQueue(database.db, url);
  await database.close();
}

/** A whole Legajo in this process: its own database and folder, and a server on loopback. */
export async function startLegajo(variables: Record<string, string> = {}) {
  const testDatabase = await copyTestDatabase(migrate);
  const folder = await mkdtemp(path.join(tmpdir(), 'legajo-test-'));
  const settings = { DATABASE_URL: testDatabase.url, LEGAJO_DATA: folder, ...variables };
  const env = readEnvironment(settings);
  const database = await openDatabase(env, () => undefined);
  const { db } = database;
  // A copy would otherwise take itself for the same installation as every other.
  await db('settings')
    .where({ name: 'installation' })
    .update({ value: JSON.stringify(randomBytes(4).toString('hex')) });

  const clock = { offsetMs: 0 };
  const now = () => new Date(Date.now() + clock.offsetMs);
  const services = { db, env, log: pino({ level: 'error' }), now };
  const app = await createApp(services);
  const server = createServer(app);
  const url = await listen(server, '127.0.0.1', 0);

  let files = 0;
  async function write(content: string | Buffer, name = `file-${++files}.xml`) {
    await writeFile(path.join(folder, name), content);
    return path.join(folder, name);
  }

  function importFiles(paths: string[], options = {}) {
    const { fileBytes, xml: limits } = env.limits;
    return importPaths(db, paths, { fileBytes, limits, ...options });
  }

  return {
    url,
    db,
    services,
    clock,
    folder,
    /** The environment under which the `legajo` command works on this catalogue. */
    settings,
    http: supertest(url),
    write,
    importFiles,

    /** Each call writes a file with a new name, unless one is given. */
    async importXml(
      xml: string | Buffer,
      options: Record<string, unknown> & { name?: string } = {},
    ) {
      return importFiles([await write(xml, options.name)], options);
    },

    /** Every live description as JSON, in document order. */
    async units() {
      const units = [];
      await inSnapshot(db, async (snapshot) => {
        for await (const batch of walkUnits(snapshot, { audience: 'staff' })) units.push(...batch);
      });
      return units.map((unit) => JSON.parse(JSON.stringify(unitJson(unit))));
    },

    /** Moves every datestamp into the past, so that a later change is told from it without waiting. */
    async ageRecords() {
      await db.raw(`update records set datestamp = datestamp - interval '1 day'`);
    },

    async addUser(role = 'administrator', email = `${role}@example.org`) {
      return addAccount(db, { email, role });
    },

    async close() {
      server.closeAllConnections();
      server.close();
      await app.finish();
      await database.close();
      await testDatabase.drop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

/** Gives a `start` whose Legajos are closed after each test. */
export function legajosPerTest() {
  const started: Legajo[] = [];
  afterEach(() => Promise.all(started.splice(0).map((legajo) => legajo.close())));
  return async (variables?: Record<string, string>) => {
    const legajo = await startLegajo(variables);
    started.push(legajo);
    return legajo;
  };
}
