import { allTasks } from '../../src/cli/tasks.js';
import { queueRun } from '../../src/harvester/jobs.js';
import { listRuns } from '../../src/harvester/runs.js';
import { startWorker } from '../../src/platform/worker.js';
import { runCommand, startCommand, startServer } from '../support/command.js';
import { ead } from '../support/ead.js';
import { loggedIn } from '../support/forms.js';
import { pathsIn, sourceOf, until } from '../support/harvesting.js';
import { legajosPerTest } from '../support/legajo.js';
import { dc, HANDLED, numberedRecords, providersPerTest } from '../support/scripted-provider.js';
import { closeGate, fonds, localRows, said, stallAtSecondPage, titles, upload } from './support.js';

const start = legajosPerTest();
const provide = providersPerTest();

test('a killed import changes nothing, and one that was waiting for it goes ahead', async () => {
  const legajo = await start();
  const { db, settings } = legajo;
  await legajo.importXml(fonds('A', 'B'));
  const before = await localRows(db);
  const file = await legajo.write(fonds('B', 'C'));
  const gate = await closeGate(db);
  const { child, finished } = startCommand(['import', file], settings);
  await gate.reached();
  const next = legajo.importFiles([file], { dryRun: true });
  child.kill('SIGKILL');
  expect((await finished).stdout).toBe('');
  await gate.open();

  expect(await next).toMatchObject({ created: 1, unchanged: 2, deleted: 1 });
  expect(await localRows(db)).toEqual(before);
});

/** Finding aids, and chains of units that each come before their parent. */
const records = () =>
  numberedRecords(12).map(({ identifier, title }, index) => {
    const children = Array.from({ length: 40 }, (_, number) => `Caja ${number}`);
    const parent =
      index % 3 === 1 ? `<dc:relation>oai:test.example:${index + 4}</dc:relation>` : '';
    const metadata =
      index % 3 === 0 ? ead({ title, children }) : dc(`<dc:title>${title}</dc:title>${parent}`);
    return { identifier, metadata };
  });

test('a harvest killed at several points ends with the same catalogue as a clean run', async () => {
  const [clean, killed] = await Promise.all([start(), start()]);
  const provider = await provide({ records: records(), pageSize: 2 });
  await (await sourceOf(clean, provider.url)).run();
  const source = await sourceOf(killed, provider.url);

  async function killAt(number: number, reach: (response, xml) => Promise<unknown>, afterwards?) {
    const { child, finished } = startCommand(['harvest', provider.url], killed.settings);
    provider.script.fault = ({ page, response }, xml) => {
      if (page !== number) return;
      void reach(response, xml).then(() => child.kill('SIGKILL'));
      return HANDLED;
    };
    expect((await finished).status).toBeNull();
    await afterwards?.();
    await until(async () => (await source.overview()).lastRun.status === 'interrupted');
  }

  /** Holds the page's transaction at its write to a table, so that the kill falls inside it. */
  async function killWriting(number: number, table: string) {
    let gate;
    await killAt(
      number,
      async (response, xml) => {
        gate = await closeGate(killed.db, table);
        response.end(xml);
        await gate.reached();
      },
      () => gate.open(),
    );
  }

  await killAt(1, async () => undefined);
  await killAt(
    2,
    (response, xml) => new Promise((sent) => response.write(xml.slice(0, 900), sent)),
  );
  await killWriting(4, 'originals');
  await killWriting(6, 'runs');
  provider.script.fault = undefined;
  provider.requests.length = 0;
  const { status, stdout } = await runCommand(['harvest', provider.url, '--json'], killed.settings);
  expect([status, JSON.parse(stdout).status]).toEqual([0, 'complete']);
  expect(provider.requests.find(({ verb }) => verb === 'ListRecords').page).toBe(6);

  const content = async (legajo) =>
    (await legajo.units()).map((unit) => ({ ...unit, id: 0, parentId: 0 }));
  expect(await pathsIn(killed)).toEqual(await pathsIn(clean));
  expect(await pathsIn(killed)).toContain('Record 11/Record 8/Record 5/Record 2');
  expect(await content(killed)).toEqual(expect.arrayContaining(await content(clean)));
});

test.each([
  ['server', (settings) => startServer(settings)],
  ['worker', (settings) => startCommand(['worker'], settings)],
])('the import and the harvest of a killed %s are finished by the next', async (_, launch) => {
  const legajo = await start();
  const { db, services, settings } = legajo;
  const provider = await provide({ records: numberedRecords(6), pageSize: 2 });
  const source = await sourceOf(legajo, provider.url);
  await source.run();
  await legajo.importXml(fonds('A', 'B'));
  const before = await localRows(db);
  provider.script.records.pop();
  const stalled = stallAtSecondPage(provider);
  await queueRun(db, { sourceId: source.id, kind: 'full', cause: 'admin' });

  const { child, finished } = await launch(settings);
  let file, gate;
  try {
    await stalled;
    await until(async () => (await listRuns(db, source.id))[0].unchanged === 2);
    file = await upload(await loggedIn(legajo), fonds('B', 'C'));
    gate = await closeGate(db);
    await file.confirm();
    await gate.reached();
  } finally {
    child.kill('SIGKILL');
    await finished;
    await gate?.open();
  }
  await until(async () => (await source.overview()).lastRun.status === 'interrupted');
  expect(await localRows(db)).toEqual(before);
  expect(await titles(db, 'harvested')).toHaveLength(6);

  const worker = await startWorker(settings.DATABASE_URL, allTasks(services), services.log);
  try {
    await file.imported();
    await until(async () => (await source.overview()).lastRun.status === 'complete');
  } finally {
    await worker.stop();
  }
  expect(await titles(db, 'local')).toEqual(['B', 'C', 'Fondo']);
  const [resumed] = await listRuns(db, source.id);
  expect(resumed).toMatchObject({ cause: 'resumption', unchanged: 3, deleted: 1 });
});

test('of two harvests of one source, the second is told to wait and the first is whole', async () => {
  const legajo = await start();
  const provider = await provide({ records: numberedRecords(4), pageSize: 2 });
  const stalled = stallAtSecondPage(provider);
  const first = (await sourceOf(legajo, provider.url)).run();
  const page = await stalled;
  const { status, stderr } = await runCommand(['harvest', provider.url], legajo.settings);
  page.answer();

  expect([status, ...said(stderr)]).toEqual([1, expect.stringContaining('already')]);
  expect(await first).toMatchObject({ status: 'complete', created: 4 });
});

test('a worker outlives the loss of its database connections, and finishes its run', async () => {
  const legajo = await start();
  const provider = await provide({ records: numberedRecords(4), pageSize: 2 });
  const source = await sourceOf(legajo, provider.url);
  provider.script.fault = ({ page, attempt }) =>
    page === 2 && attempt === 1 ? HANDLED : undefined;
  const request = { sourceId: source.id, kind: 'changes', cause: 'admin' };
  await queueRun(legajo.db, request);
  const { child, finished } = startCommand(['worker'], { ...legajo.settings, PGAPPNAME: 'doomed' });
  try {
    await until(() => provider.requests.some(({ page }) => page === 2));
    await legajo.db.raw(
      `select pg_terminate_backend(pid) from pg_stat_activity
       where application_name = 'doomed' and datname = current_database()`,
    );
    await until(async () => (await source.overview()).lastRun.status === 'interrupted');
    await queueRun(legajo.db, request);
    await until(async () => (await source.overview()).lastRun.status === 'complete');
    expect(await legajo.units()).toHaveLength(4);
  } finally {
    child.kill('SIGTERM');
  }
  expect((await finished).status).toBe(0);
});

test('the command still prints its report if it loses its database connections', async () => {
  const legajo = await start();
  const provider = await provide({ records: numberedRecords(4), pageSize: 2 });
  provider.script.fault = async ({ page }) => {
    if (page !== 2) return;
    await legajo.db.raw(
      `select pg_terminate_backend(pid) from pg_stat_activity
       where application_name = 'doomed' and datname = current_database()`,
    );
    provider.script.fault = undefined;
  };
  const settings = { ...legajo.settings, PGAPPNAME: 'doomed' };
  const { status, stdout } = await runCommand(['harvest', provider.url, '--json'], settings);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'failed',
    warnings: [expect.stringMatching(/^The database went away/)],
  });
});

test('a command whose outside database is not there says so', async () => {
  const gone = await provide();
  gone.close();
  const DATABASE_URL = `postgres://legajo:hush@${new URL(gone.url).host}/legajo`;
  expect(await runCommand(['export'], { DATABASE_URL })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Cannot connect to PostgreSQL: connect ECONNREFUSED [^@\n]*\n$/),
  });
});
