import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { queueRun } from '../../src/harvester/jobs.js';
import { listRuns } from '../../src/harvester/runs.js';
import { connect } from '../../src/platform/cluster/connection.js';
import { layoutOf } from '../../src/platform/cluster/layout.js';
import { lastPort } from '../../src/platform/cluster/port.js';
import { openPool } from '../../src/platform/pool.js';
import { pidFile, serverPid } from '../platform/cluster/commands.js';
import { runCommand, startCommand, startServer } from '../support/command.js';
import { loggedIn } from '../support/forms.js';
import { until } from '../support/harvesting.js';
import { numberedRecords, startProvider } from '../support/scripted-provider.js';
import { closeGate, fonds, localRows, said, stallAtSecondPage, titles, upload } from './support.js';

/* One installation, which goes through these faults in turn. */

const testOnPosix = process.platform === 'win32' ? test.skip : test;

let folder, settings, provider, server, db, firstImports;

async function importing(xml: string) {
  await writeFile(path.join(folder, 'fondo.xml'), xml);
  return ['import', path.join(folder, 'fondo.xml'), '--json'];
}

beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), 'legajo-drill-'));
  settings = { LEGAJO_DATA: folder };
  provider = await startProvider({ records: numberedRecords(4), pageSize: 2 });
  const args = await importing(fonds('A', 'B'));
  [server, ...firstImports] = await Promise.all([
    startServer(settings),
    runCommand(args, settings),
    runCommand(args, settings),
  ]);
  const connection = await connect(layoutOf(folder), await lastPort(layoutOf(folder)));
  await connection.close();
  db = openPool(connection.url);
});

afterAll(async () => {
  provider.close();
  await db?.destroy();
  await server?.stop();
  await rm(folder, { recursive: true, force: true });
});

/** Gives what the server logged, by the time that all was well again. */
async function killPostgres() {
  const start = server.output.stderr.length;
  const logged = () => server.output.stderr.slice(start);
  process.kill(await serverPid(folder), 'SIGKILL');
  await until(() => logged().includes('running again') && logged().includes('database is back'));
  return () => said(logged()).sort();
}

const ONE_OUTAGE = [
  expect.stringMatching(/^The database cannot be reached \([\w .:]+\)\. Pages answer 503/),
  'The database is back.',
  'The embedded PostgreSQL went away, and is running again.',
];

test('a server and two imports of one file, started at once on a new folder, do each thing once', async () => {
  const counts = firstImports.map(({ stdout }) => JSON.parse(stdout));
  expect(counts.map(({ created, unchanged }) => [created, unchanged]).sort()).toEqual([
    [0, 3],
    [3, 0],
  ]);
  const messages = [server.output, ...firstImports].flatMap(({ stderr }) => said(stderr));
  expect(messages).toEqual([`Created a new catalogue in ${folder}`]);
  expect(await titles(db, 'local')).toEqual(['A', 'B', 'Fondo']);
});

testOnPosix('commands under which PostgreSQL is killed say so, and can be run again', async () => {
  const before = await localRows(db);
  const [importArgs, harvestArgs] = [await importing(fonds('B', 'C')), ['harvest', provider.url]];
  const stalled = stallAtSecondPage(provider);
  const harvest = runCommand(harvestArgs, settings);
  const page = await stalled;
  await until(async () => (await titles(db, 'harvested')).length === 2);
  const gate = await closeGate(db);
  const imported = runCommand(importArgs, settings);
  await gate.reached();
  page.answer();
  await until(async () => (await db('pg_locks').where({ granted: false })).length === 2);
  const logged = await killPostgres();
  await gate.open();

  for (const { status, stderr } of await Promise.all([imported, harvest])) {
    expect([status, ...said(stderr).filter((line) => !line.includes('running again'))]).toEqual([
      1,
      expect.stringMatching(/^The database went away \([\w .:]+\)\. Nothing is left half written/),
    ]);
  }
  expect(logged()).toEqual(ONE_OUTAGE);
  expect(await localRows(db)).toEqual(before);
  expect(await titles(db, 'harvested')).toEqual(['Record 1', 'Record 2']);

  expect((await runCommand(importArgs, settings)).status).toBe(0);
  expect((await runCommand(harvestArgs, settings)).stdout).toContain('complete; 2 created');
  expect(await titles(db, 'local')).toEqual(['B', 'C', 'Fondo']);
});

testOnPosix('jobs under which PostgreSQL is killed finish by themselves', async () => {
  const file = await upload(await loggedIn({ db, url: server.url }), fonds('B', 'D'));
  provider.script.records = numberedRecords(6);
  const { id: sourceId } = await db('sources').first();
  const stalled = stallAtSecondPage(provider);
  await queueRun(db, { sourceId, kind: 'full', cause: 'admin' });
  await stalled;
  const gate = await closeGate(db);
  await file.confirm();
  await gate.reached();
  const logged = await killPostgres();
  await gate.open();

  await file.imported();
  await until(async () => (await listRuns(db, sourceId))[0].status === 'complete');
  expect(await titles(db, 'local')).toEqual(['B', 'D', 'Fondo']);
  expect(await titles(db, 'harvested')).toHaveLength(6);
  expect(logged()).toEqual(ONE_OUTAGE);
});

test('a backup outlives the server and a worker that are killed, and is sound', async () => {
  const file = path.join(folder, 'backup.tar');
  const worker = startCommand(['worker'], settings);
  const gate = await closeGate(db, 'news', 'access exclusive');
  const backup = runCommand(['backup', file], settings);
  try {
    await gate.reached();
    await until(() => worker.output.stderr.includes('waiting for jobs'));
  } finally {
    for (const { child } of [server, worker]) child.kill('SIGKILL');
    await Promise.all([server.finished, worker.finished]);
    await gate.open();
  }

  expect((await backup).status).toBe(0);
  expect(existsSync(pidFile(folder))).toBe(false);
  expect((await runCommand(['restore', file, '--dry-run'], settings)).stdout).toContain('is sound');
});

test('a port in use gets one sentence, and leaves no PostgreSQL running', async () => {
  const { port } = new URL(provider.url);
  expect(await runCommand(['serve', '--port', port], settings)).toEqual({
    status: 1,
    stdout: '',
    stderr: `Port ${port} is in use. Stop what is using it, or choose another with --port or PORT.\n`,
  });
  expect(existsSync(pidFile(folder))).toBe(false);
});
