import { setTimeout as sleep } from 'node:timers/promises';
import { queueRun } from '../../src/harvester/jobs.js';
import { changeSource } from '../../src/harvester/manage.js';
import { listRuns } from '../../src/harvester/runs.js';
import { runCommand, startCommand } from '../support/command.js';
import { isWaitingFor } from '../support/database.js';
import { ead } from '../support/ead.js';
import { pathsIn, sourceOf, until, withWorker } from '../support/harvesting.js';
import { legajosPerTest } from '../support/legajo.js';
import { dc, HANDLED, numberedRecords, providersPerTest } from '../support/scripted-provider.js';

const start = legajosPerTest();
const provide = providersPerTest();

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

  async function killAt(number: number, reach: (response, xml) => Promise<unknown>) {
    const { child, finished } = startCommand(['harvest', provider.url], killed.settings);
    provider.script.fault = ({ page, response }, xml) => {
      if (page !== number) return;
      void reach(response, xml).then(() => child.kill('SIGKILL'));
      return HANDLED;
    };
    expect((await finished).status).toBeNull();
    await until(async () => (await source.overview()).lastRun.status === 'interrupted');
  }

  /** Holds the page's transaction at its write to a table, so that the kill falls inside it. */
  async function killWriting(number: number, table: string) {
    const holder = await killed.db.transaction();
    await killAt(number, async (response, xml) => {
      await holder.raw(`lock table ${table} in share mode`);
      response.end(xml);
      await until(() => isWaitingFor(killed.db, table));
      void sleep(200).then(() => holder.rollback());
    });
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

test("another worker resumes a killed worker's run, and then finds what was deleted", async () => {
  const legajo = await start();
  const provider = await provide({ records: numberedRecords(6), pageSize: 2 });
  const source = await sourceOf(legajo, provider.url);
  await source.run();
  provider.script.records.pop();
  await queueRun(legajo.db, { sourceId: source.id, kind: 'full', cause: 'admin' });
  const { child, finished } = startCommand(['worker'], legajo.settings);
  provider.script.fault = ({ page }) => (page === 2 && child.kill('SIGKILL') ? HANDLED : undefined);
  await finished;
  await until(async () => (await source.overview()).lastRun.status === 'interrupted');

  provider.script.fault = undefined;
  await withWorker(legajo, () =>
    until(async () => (await source.overview()).lastRun.status === 'complete'),
  );
  const [resumed] = await listRuns(legajo.db, source.id);
  expect(resumed).toMatchObject({ cause: 'resumption', unchanged: 3, deleted: 1 });
});

test('without a URL it runs every active source, and names the one that failed', async () => {
  const legajo = await start();
  const names = ['Down', 'Paused', 'Sound'];
  for (const name of names) {
    const provider = await provide({ name, records: [{ identifier: name }] });
    const { id } = await sourceOf(legajo, provider.url.replace('//', '//ana:hush@'));
    await changeSource(legajo.db, id, { isPaused: name === 'Paused' });
    if (name === 'Down') provider.script.fault = () => ({ status: 503 });
  }
  const { status, stdout, stderr } = await runCommand(
    ['harvest', '--json', '--retries', '0'],
    legajo.settings,
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'failed',
    created: 1,
    warnings: [expect.stringMatching(/^Down: .*503/)],
  });
  expect(stdout + stderr).not.toContain('hush');
  expect(await pathsIn(legajo)).toEqual(['Sound']);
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
  expect([status, JSON.parse(stdout).status]).toEqual([1, 'failed']);
});
