import { once } from 'node:events';
import { pino } from 'pino';
import { addJob } from '../../src/platform/jobs.js';
import { startWorker } from '../../src/platform/worker.js';
import { until } from '../support/harvesting.js';
import { type Legajo, startLegajo } from '../support/legajo.js';

let legajo: Legajo;
const workers = [];
beforeAll(async () => (legajo = await startLegajo()));
afterEach(async () => {
  await Promise.all(workers.splice(0).map((worker) => worker.stop()));
  await legajo.db('graphile_worker._private_jobs').delete();
});
afterAll(() => legajo.close());

async function work(tasks) {
  const worker = await startWorker(legajo.settings.DATABASE_URL, tasks, pino({ enabled: false }));
  workers.push(worker);
  return { stop: () => workers.splice(workers.indexOf(worker), 1)[0].stop() };
}
const add = (task, payload) => addJob(legajo.db, task, payload);
const jobs = () => legajo.db('graphile_worker.jobs');
const untilDone = () => until(async () => (await jobs()).length === 0);

async function untilInterrupted(signal) {
  if (!signal.aborted) await once(signal, 'abort');
  signal.throwIfAborted();
}

test('two workers do each job once, and give up one that throws', async () => {
  const [done, givenUp] = [[], []];
  const count = {
    atOnce: 3,
    async run(number) {
      if (number === 7) throw new Error('unlucky');
      done.push(number);
    },
    giveUp: async (number, error) => givenUp.push([number, error.message]),
  };
  const numbers = Array.from({ length: 20 }, (_, number) => number);
  for (const number of [...numbers, 3]) await add('count', number);
  await Promise.all([work({ count }), work({ count })]);
  await untilDone();
  expect(done.sort((a, b) => a - b)).toEqual(numbers.filter((number) => number !== 7));
  expect(givenUp).toEqual([[7, 'unlucky']]);
});

test('slow jobs fill only their own places, and are queued again at no cost by a shutdown', async () => {
  const started = [];
  const slow = { atOnce: 2, run: (name, signal) => started.push(name) && untilInterrupted(signal) };
  for (const name of ['a', 'b', 'c']) await add('slow', name);
  const worker = await work({ slow, quick: { run: async () => started.push('quick') } });
  await until(() => started.length === 2);
  await add('quick', 1);
  await until(() => started.includes('quick'));
  await worker.stop();
  expect(started.sort()).toEqual(['a', 'b', 'quick']);
  const waiting = { task_identifier: 'slow', attempts: 0, locked_at: null };
  expect(await jobs()).toMatchObject([waiting, waiting, waiting]);
});

test('a job that is added while it runs waits for itself, however many hours that takes', async () => {
  const ends = [];
  const long = { atOnce: 2, run: () => new Promise((end) => ends.push(end)) };
  await add('long', 1);
  await work({ long });
  await until(() => ends.length === 1);
  await legajo.db.raw(`update graphile_worker._private_jobs set locked_at = now() - interval '3h'`);
  await add('long', 1);
  await until(async () => (await jobs().whereRaw('run_at > now()')).length === 1);
  await until(async () => (await jobs().whereRaw(`locked_at < now() - '1h'::interval`)).length < 1);
  expect(ends).toHaveLength(1);
  ends[0]();
  await until(() => ends.length === 2);
  ends[1]();
  await untilDone();
});

test('a job that keeps losing its worker is tried three times, and then given up', async () => {
  let attempts = 0;
  const errors = [];
  const poison = {
    async run(_, signal) {
      attempts++;
      await legajo.db.raw(
        `select pg_terminate_backend(pid) from pg_locks where locktype = 'advisory'
         and (classid::bigint << 32 | objid::bigint) = hashtextextended('poison:1', 0)
         and database = (select oid from pg_database where datname = current_database())`,
      );
      await untilInterrupted(signal);
    },
    giveUp: async (_, error) => errors.push(error.message),
  };
  await add('poison', 1);
  await work({ poison });
  await untilDone();
  expect([attempts, errors]).toEqual([3, [expect.stringContaining('stopped 3 times in a row')]]);
});

test('workers share one schedule for a periodic task', async () => {
  let runs = 0;
  const weekly = { everySeconds: 7 * 86_400, run: async () => void runs++ };
  await work({ weekly });
  await until(() => runs === 1);
  await work({ weekly });
  await until(async () => (await jobs().whereRaw(`run_at > now() + '2s'`)).length > 0);
  expect([runs, (await jobs()).length]).toEqual([2, 1]);
});
