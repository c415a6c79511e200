import { Logger, parseCronItems, run as runWorker, runMigrations } from 'graphile-worker';
import { withLock } from './locks.js';
import type { Log } from './log.js';
import { type Db, run, sql } from './sql.js';

export interface Task {
  /** Does a job. It stops soon after `signal` aborts, which means that the worker is closing. */
  run(payload: unknown, signal: AbortSignal): Promise<void>;
  /** A crontab pattern in UTC. One of the workers runs the task then, and each does as it starts. */
  every?: string;
}

/** A harvest holds up to two of the pool's connections, and pages need some too. */
const CONCURRENCY = 8;

/** Creates or upgrades the queue's own tables. */
export function prepareQueue(db: Db, connectionString: string, log: Log): Promise<void> {
  return withLock(db, 'migration', () =>
    runMigrations({ connectionString, logger: loggerFor(log) }),
  );
}

/**
 * Queues a job, in the caller's transaction if it has one. It takes the place of the same job if
 * that is still waiting. Tasks do their own retrying.
 */
export async function addJob(
  db: Db,
  task: string,
  payload: unknown,
  { delaySeconds = 0 }: { delaySeconds?: number } = {},
): Promise<void> {
  const json = JSON.stringify(payload);
  await run(
    db,
    sql`select graphile_worker.add_job(
          ${task}, ${json}::json,
          run_at => now() + make_interval(secs => ${delaySeconds}),
          max_attempts => 1,
          job_key => ${`${task}:${json}`},
          job_key_mode => 'preserve_run_at'
        )`,
  );
}

/** The queue would keep for ever the jobs that failed, or whose worker died. */
export async function forgetSpentJobs(db: Db): Promise<void> {
  await run(
    db,
    sql`select graphile_worker.complete_jobs(array(
          select id from graphile_worker.jobs where attempts >= max_attempts and locked_at is null
        ))`,
  );
}

export interface Worker {
  /** Settles when the worker has stopped, and rejects if a fault stopped it. */
  stopped: Promise<void>;
  stop(): Promise<void>;
}

export async function startWorker(
  connectionString: string,
  tasks: Record<string, Task>,
  log: Log,
): Promise<Worker> {
  const closing = new AbortController();
  const recurring = Object.entries(tasks).flatMap(([task, { every }]) =>
    every ? [{ task, match: every, options: { backfillPeriod: 0, maxAttempts: 1 } }] : [],
  );
  const runner = await runWorker({
    connectionString,
    concurrency: CONCURRENCY,
    noHandleSignals: true,
    logger: loggerFor(log),
    parsedCronItems: parseCronItems(recurring),
    taskList: Object.fromEntries(
      Object.entries(tasks).map(([name, task]) => [
        name,
        (payload) => task.run(payload, closing.signal),
      ]),
    ),
  });
  for (const { task } of recurring) await runner.addJob(task, {}, { maxAttempts: 1 });

  return {
    stopped: runner.promise,
    stop() {
      closing.abort();
      return runner.stop();
    },
  };
}

function loggerFor(log: Log): Logger {
  return new Logger(() => (level: string, message) => {
    if (level === 'error') log.error(message);
  });
}
