import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { openDatabase } from '../../src/platform/database.js';
import { readEnvironment } from '../../src/platform/environment.js';
import { packagePath } from '../../src/platform/paths.js';
import { expectWhole } from '../preservation/backup/opens-whole.js';
import { fixtureAt, restore, stateOf } from '../preservation/backup/support.js';
import { runCommand, startCommand, startProgram } from '../support/command.js';
import { isWaitingFor } from '../support/database.js';
import { until } from '../support/harvesting.js';
import { legajosPerTest } from '../support/legajo.js';
import { startPostgres } from '../support/postgres-server.js';

const start = legajosPerTest();
let folder, fixture, outside, embedded;
const inFolder = (...names: string[]) => path.join(folder, ...names);
const inEmbedded = () => ({ LEGAJO_DATA: inFolder('embedded'), DATABASE_URL: '' });

beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), 'legajo-backup-'));
  const script = [packagePath('scripts/backup-fixture.js'), inFolder('fresh')];
  const making = startProgram(process.execPath, script).finished;
  outside = await startPostgres();
  embedded = await openDatabase(readEnvironment(inEmbedded()), () => undefined);
  expect(await making).toMatchObject({ status: 0 });
  fixture = fixtureAt(inFolder('fresh'));
}, 180_000);

afterAll(async () => {
  await Promise.all([outside?.remove(), embedded?.close()]);
  await rm(folder, { recursive: true, force: true });
});

test('a catalogue goes from the embedded PostgreSQL to an outside one and back, with no superuser', async () => {
  await outside.query('create role plain login');
  await outside.query(`alter role plain set datestyle = 'ISO, DMY'`);
  await outside.query(`alter role plain set timezone = 'Asia/Kathmandu'`);
  await outside.query('create database archive owner plain');
  const url = outside.url.replace('legajo@', 'plain@').replace(/postgres$/, 'archive');
  const there = { LEGAJO_DATA: inFolder('outside'), DATABASE_URL: url };
  const [back, again] = [inFolder('back.tar'), inFolder('again.tar')];

  expect(await runCommand(['restore', fixture.file], there)).toMatchObject({ status: 0 });
  expect(await runCommand(['backup', back], there)).toMatchObject({ status: 0 });
  expect(await runCommand(['restore', back], inEmbedded())).toMatchObject({ status: 0 });
  const [here, beyond] = [await stateOf(embedded.url), await stateOf(url)];
  expect([here.tables, here.sequences]).toEqual([beyond.tables, beyond.sequences]);

  expect(await runCommand(['backup', again], inEmbedded())).toMatchObject({ status: 0 });
  const legajo = await start();
  await restore(legajo, again);
  await expectWhole(legajo, fixture);
});

test('a backup whose PostgreSQL is killed says so and leaves no file, and the next one works', async () => {
  const file = inFolder('killed.tar');
  const holder = await embedded.db.transaction();
  holder.executionPromise.catch(() => undefined);
  await holder.raw('lock table news');
  const { finished } = startCommand(['backup', file], inEmbedded());
  await until(() => isWaitingFor(embedded.db, 'news'));
  const { rows } = await embedded.db.raw('select pid from pg_stat_activity');
  const pidFile = await readFile(inFolder('embedded', 'postgres', 'cluster', 'postmaster.pid'));
  for (const pid of [parseInt(String(pidFile)), ...rows.map(({ pid }) => pid)]) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch {
      // It went with its parent.
    }
  }

  const { status, stderr } = await finished;
  await holder.rollback().catch(() => undefined);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/database|PostgreSQL/)]);
  expect([existsSync(file), existsSync(`${file}.partial`)]).toEqual([false, false]);
  expect(await runCommand(['backup', file], inEmbedded())).toMatchObject({ status: 0 });
  expect(await runCommand(['restore', file, '--dry-run'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('The backup is sound.'),
  });
});
