import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { harvesterTasks, queueDueRuns, queueRun } from '../../src/harvester/jobs.js';
import { changeSource, removeSource } from '../../src/harvester/manage.js';
import { findRun, finishRun, listRuns } from '../../src/harvester/runs.js';
import { Refusal } from '../../src/platform/refusal.js';
import { sourceOf, titlesIn, until, withWorker } from '../support/harvesting.js';
import { legajosPerTest } from '../support/legajo.js';
import { HANDLED, numberedRecords, providersPerTest } from '../support/scripted-provider.js';

const start = legajosPerTest();
const provide = providersPerTest();
const HOUR_MS = 3_600_000;

const stalling = () =>
  provide({
    records: numberedRecords(4),
    pageSize: 2,
    fault: ({ page }) => (page === 2 ? HANDLED : undefined),
  });
const hasStalled = ({ requests }) => until(() => requests.some(({ page }) => page === 2));
const queue = ({ db }, { id }) => queueRun(db, { sourceId: id, kind: 'changes', cause: 'admin' });
const statusOf = async ({ db }, { id }) => (await findRun(db, id)).status;
const history = async ({ db }, { id }) =>
  (await listRuns(db, id)).map(({ cause, status }) => `${cause} ${status}`).reverse();

test('a source is queued once when it is due, sooner after a failure, and never while paused', async () => {
  const [legajo, provider] = [await start(), await provide()];
  const source = await sourceOf(legajo, provider.url);
  async function isQueuedAfter(hours: number) {
    legajo.clock.offsetMs += hours * HOUR_MS;
    await queueDueRuns(legajo.services);
    await queueDueRuns(legajo.services);
    return (await history(legajo, source)).filter((run) => run === 'schedule queued').length;
  }
  await source.run();
  expect([await isQueuedAfter(23), await isQueuedAfter(1)]).toEqual([0, 1]);
  provider.script.fault = () => ({ status: 500 });
  await source.run();
  expect([await isQueuedAfter(0.9), await isQueuedAfter(0.1)]).toEqual([0, 1]);
  await source.run();
  await changeSource(legajo.db, source.id, { isPaused: true });
  expect(await isQueuedAfter(1000)).toBe(0);
});

test("a worker applies a new release's mapping by itself", async () => {
  const [legajo, provider] = [await start(), await provide({ records: numberedRecords(1) })];
  const source = await sourceOf(legajo, provider.url);
  await source.run();
  await legajo.db('sources').update({ mapped_by: '0.0.1' });
  await withWorker(legajo, () =>
    until(async () => (await history(legajo, source)).includes('upgrade complete')),
  );
  await queueDueRuns(legajo.services);
  expect(await history(legajo, source)).toHaveLength(2);

  // Another upgrade, with no harvest in between.
  await legajo.db('sources').update({ mapped_by: '0.0.2' });
  await queueDueRuns(legajo.services);
  expect((await history(legajo, source)).at(-1)).toBe('upgrade queued');
});

test('a stalled source holds up no other, never runs twice at once, and can be cancelled', async () => {
  const [legajo, slow, quick] = [
    await start(),
    await stalling(),
    await provide({ records: [{ identifier: 'q' }] }),
  ];
  const [slowSource, quickSource] = [
    await sourceOf(legajo, slow.url),
    await sourceOf(legajo, quick.url),
  ];
  await withWorker(legajo, async () => {
    const first = await queue(legajo, slowSource);
    await hasStalled(slow);
    const second = await queue(legajo, slowSource);
    expect((await queue(legajo, slowSource)).id).toBe(second.id);
    await expect(slowSource.run()).rejects.toThrow('being harvested already');
    const other = await queue(legajo, quickSource);
    await until(async () => (await statusOf(legajo, other)) === 'complete');
    expect(await history(legajo, slowSource)).toEqual(['admin running', 'admin queued']);

    slow.script.fault = undefined;
    await finishRun(legajo.db, first.id, 'cancelled');
    await until(async () => (await statusOf(legajo, second)) === 'complete');
    expect(await findRun(legajo.db, first.id)).toMatchObject({ status: 'cancelled', created: 2 });
    expect(await findRun(legajo.db, second.id)).toMatchObject({ created: 2, unchanged: 0 });
  });
});

test('a worker that is closed leaves its run to the next', async () => {
  const [legajo, provider] = [await start(), await stalling()];
  const source = await sourceOf(legajo, provider.url);
  await queue(legajo, source);
  await withWorker(legajo, () => hasStalled(provider));
  provider.script.fault = undefined;
  await withWorker(legajo, () =>
    until(async () => (await history(legajo, source)).at(-1).endsWith('complete')),
  );
  expect(await history(legajo, source)).toEqual(['admin interrupted', 'resumption complete']);
});

test('a run that keeps killing its worker counts as a failure, and is not queued again', async () => {
  const [legajo, provider] = [await start(), await stalling()];
  const source = await sourceOf(legajo, provider.url);
  const { id } = await queue(legajo, source);
  await legajo.db('runs').update({ status: 'running' });
  const reason = new Refusal('operation.jobKeptDying', { count: 3 });
  await harvesterTasks(legajo.services).harvest.giveUp(id, reason);
  await queueDueRuns(legajo.services);
  expect(await history(legajo, source)).toEqual(['admin interrupted', 'resumption failed']);
  expect(await legajo.db('sources').pluck('failures')).toEqual([1]);
});

test('a source removed in mid-run leaves nothing behind', async () => {
  const [legajo, provider] = [await start(), await stalling()];
  const source = await sourceOf(legajo, provider.url);
  const running = source.run();
  await hasStalled(provider);
  await removeSource(legajo.db, source.id);
  expect(await running).toMatchObject({ status: 'cancelled' });
  expect([await titlesIn(legajo), await legajo.db('originals')]).toEqual([[], []]);
});

test('repeated failure sends one mail, recovery another, and held deletions a third', async () => {
  const subjects = [];
  let isRefusing = true;
  const smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      const text = Buffer.concat(await stream.toArray()).toString();
      if (isRefusing) return done(new Error('Mailbox full'));
      subjects.push(
        `${envelope.rcptTo.map(({ address }) => address)} ${/^Subject: (.*)/m.exec(text)[1]}`,
      );
      done();
    },
  });
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  try {
    const legajo = await start({ SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}` });
    await legajo.addUser('archivist');
    await legajo.addUser('researcher');
    const provider = await provide({ records: numberedRecords(1) });
    const source = await sourceOf(legajo, provider.url);
    provider.script.fault = () => ({ status: 500 });
    for (const isThird of [false, false, true]) {
      expect((await source.run()).notes.includes('Mailbox full')).toBe(isThird);
    }
    isRefusing = false;
    for (let times = 0; times < 2; times++) await source.run();
    provider.script.fault = undefined;
    for (let times = 0; times < 2; times++) await source.run();
    provider.script.records = [];
    for (let times = 0; times < 2; times++) await source.run('full');
    expect(subjects).toEqual([
      'archivist@example.org Harvests of Scripted Archive are failing',
      'archivist@example.org Harvests of Scripted Archive have recovered',
      'archivist@example.org Scripted Archive no longer lists many of its records',
    ]);
  } finally {
    smtp.close();
  }
});
