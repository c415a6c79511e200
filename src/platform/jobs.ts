import { setTimeout as sleep } from 'node:timers/promises';
import { runMigrations } from 'graphile-worker';
import pg from 'pg';
import { createPlace, type Job, jobKey, NO_LOGGER, type Place, tendPlaces } from './job-place.js';
import { bringForward, forgetSpentJobs, keepScheduled, listBacklogs } from './job-queue.js';
import { withLock } from './locks.js';
import type { Log } from './log.js';
import { isDatabaseAway } from './outage.js';
import { clientConfig, LONGEST_SILENCE_MS, openPool } from './pool.js';
import { Refusal } from './refusal.js';
import { type Db, run, sql } from './sql.js';

export interface Task {
  /**
   * Does a job, and is called again with the same payload if its worker dies. When `signal` aborts
   * it saves its place and throws, which queues the job again. To return means that it is done.
   */
  run(payload: unknown, signal: AbortSignal): Promise<void>;
  /** How many of its jobs a worker runs at a time, if not one. No task waits for another's places. */
  atOnce?: number;
  /** It is queued when a worker starts, and then this often among all workers. */
  everySeconds?: number;
  /** The job threw, or its worker kept dying, and it will not be tried again. */
  giveUp?(payload: unknown, error: unknown): Promise<void>;
}

export type JobOutcome = 'done' | 'failed' | 'interrupted';

export interface Worker {
  /** Interrupts the jobs in hand, and waits until they are back in the queue. */
  stop(): Promise<void>;
}

const MOST_DEATHS = 3;
const POLL_MS = 250;
const TEND_MS = 2000;
const TWIN_WAIT_SECONDS = 1;

/** Creates or upgrades the queue's own tables. */
export function prepareQueue(db: Db, connectionString: string): Promise<void> {
  return withLock(db, 'migration', () => runMigrations({ connectionString, logger: NO_LOGGER }));
}

/**
 * Queues a job, in the caller's transaction if it has one. If the same job is waiting, that one
 * stands for both; if it is running, it will run once more.
 */
export async function addJob(
  db: Db,
  task: string,
  payload: unknown,
  { delaySeconds = 0 }: { delaySeconds?: number } = {},
): Promise<void> {
  await run(
    db,
    sql`select graphile_worker.add_job(
          ${task}, ${JSON.stringify(payload)}::json,
          run_at => now() + make_interval(secs => ${delaySeconds}),
          job_key => ${jobKey(task, payload)},
          job_key_mode => 'preserve_run_at'
        )`,
  );
}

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
    await sleep(pauseMs, undefined, { signal: closing }).catch(() => undefined);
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
