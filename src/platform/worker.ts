import pg from 'pg';
import { pause } from './abort.js';
import { createPlace, type Job, type Place, tendPlaces } from './job-place.js';
import { bringForward, forgetSpentJobs, keepScheduled, listBacklogs } from './job-queue.js';
import { addJob, type Task } from './jobs.js';
import type { Log } from './log.js';
import { isDatabaseAway } from './outage.js';
import { clientConfig, LONGEST_SILENCE_MS, openPool } from './pool.js';
import { Refusal } from './refusal.js';
import type { Db } from './sql.js';

export type JobOutcome = 'done' | 'failed' | 'interrupted';

export interface Worker {
  /** Interrupts the jobs in hand, and waits until they are back in the queue. */
  stop(): Promise<void>;
}

const MOST_DEATHS = 3;
const POLL_MS = 250;
const TEND_MS = 2000;
const TWIN_WAIT_SECONDS = 1;

/** Runs jobs until it is stopped. While the database is away, it waits. */
export async function startWorker(
  url: string,
  tasks: Record<string, Task>,
  log: Log,
  onEnd: Shift['onEnd'] = () => undefined,
): Promise<Worker> {
  const db = openPool(url, { silenceMs: LONGEST_SILENCE_MS });
  const closing = new AbortController();
  const shift: Shift = { db, log, closing: closing.signal, onEnd };
  const entries = Object.entries(tasks);
  // We give up on silence sooner than the server does, so a job stops before another takes it.
  const pool = new pg.Pool({ ...clientConfig(url, LONGEST_SILENCE_MS), max: Infinity });
  // A connection that breaks while it is being closed is reported here, or else ends the process.
  pool.on('error', () => undefined);
  const freePlaces = new Map(
    entries.map(([name, { atOnce = 1 }]) => [
      name,
      Array.from({ length: atOnce }, () => createPlace(pool, name)),
    ]),
  );
  const inHand = new Set<Promise<void>>();

  async function fill(place: Place, name: string, task: Task): Promise<void> {
    try {
      let hadJob = true;
      while (hadJob && !closing.signal.aborted) {
        hadJob = await place.take((job) => attempt(shift, name, task, job));
      }
    } catch (error) {
      log.error(error, `A job of ${name} was left for another attempt`);
    }
    freePlaces.get(name)?.push(place);
  }

  async function dispatch(): Promise<void> {
    for (const { task: name, waiting } of await listBacklogs(db)) {
      const task = tasks[name];
      if (!task) continue;
      for (const place of freePlaces.get(name)?.splice(0, waiting) ?? []) {
        const filled: Promise<void> = fill(place, name, task).finally(() => inHand.delete(filled));
        inHand.add(filled);
      }
    }
  }

  async function tend(): Promise<void> {
    await tendPlaces(db);
    await forgetSpentJobs(db);
    for (const [name, { everySeconds }] of entries) {
      if (everySeconds) await keepScheduled(db, name, everySeconds);
    }
  }

  for (const [name, { everySeconds }] of entries) {
    if (everySeconds) await bringForward(db, name).catch((error: unknown) => log.error(error));
  }
  const loops = [repeat(shift, TEND_MS, tend), repeat(shift, POLL_MS, dispatch)];
  return {
    async stop() {
      closing.abort();
      await Promise.all(loops);
      await Promise.all(inHand);
      await Promise.all([pool.end(), db.destroy()]);
    },
  };
}

interface Shift {
  db: Db;
  log: Log;
  closing: AbortSignal;
  onEnd: (task: string, outcome: JobOutcome) => void;
}

async function repeat(
  { log, closing }: Shift,
  everyMs: number,
  step: () => Promise<void>,
): Promise<void> {
  while (!closing.aborted) {
    let pauseMs = everyMs;
    try {
      await step();
    } catch (error) {
      log.error(error, 'The job queue could not be read');
      pauseMs = TEND_MS;
    }
    await pause(pauseMs, closing);
  }
}

/** It rejects only if the job is to be tried again, which counts as a death. */
async function attempt(
  { db, log, closing, onEnd }: Shift,
  name: string,
  task: Task,
  { payload, attempts, hasTwin, lost }: Job,
): Promise<void> {
  if (hasTwin) return addJob(db, name, payload, { delaySeconds: TWIN_WAIT_SECONDS });
  const signal = AbortSignal.any([closing, lost]);
  try {
    signal.throwIfAborted();
    if (attempts > MOST_DEATHS) throw new Refusal('operation.jobKeptDying', { count: MOST_DEATHS });
    await task.run(payload, signal);
    onEnd(name, 'done');
  } catch (error) {
    onEnd(name, signal.aborted || isDatabaseAway(error) ? 'interrupted' : 'failed');
    lost.throwIfAborted();
    if (isDatabaseAway(error)) throw error;
    if (closing.aborted) return addJob(db, name, payload);
    log.error({ err: error, task: name }, 'A job failed, and will not be tried again');
    await task.giveUp?.(payload, error);
  }
}
