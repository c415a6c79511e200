import { Logger, run as runWorker, runMigrations } from 'graphile-worker';
import { withLock } from './locks.js';
import type { Log } from './log.js';
import { type Db, run, sql } from './sql.js';

export interface Task {
  /** Does a job. It stops soon after `signal` aborts, which means that the worker is closing. */
  run(payload: unknown, signal: AbortSignal): Promise<void>;
  /** Each worker queues the task as it starts and then this often, so it must bear repeating. */
  everySeconds?: number;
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
  const runner = await runWorker({
    connectionString,
    concurrency: CONCURRENCY,
    noHandleSignals: true,
    logger: loggerFor(log),
    parsedCronItems: [],
    taskList: Object.fromEntries(
      Object.entries(tasks).map(([name, task]) => [
        name,
        (payload) => task.run(payload, closing.signal),
      ]),
    ),
  });
  // Whatever stops the runner, it waits for its jobs, which may have hours to go.
  runner.events.once('stop', () => closing.abort());

  // The queue's own cron would end the process if the database were away when it fires.
  for (const [name, { everySeconds }] of Object.entries(tasks)) {
    if (everySeconds === undefined) continue;
    const queue = (): Promise<unknown> =>
      runner
        .addJob(name, {}, { maxAttempts: 1, jobKey: name, jobKeyMode: 'preserve_run_at' })
        .catch((error: unknown) => log.error(error, `The job ${name} could not be queued`));
    const timer = setInterval(() => void queue(), everySeconds * 1000);
    closing.signal.addEventListener('abort', () => clearInterval(timer));
    await queue();
  }
  return {
    stopped: runner.promise,
    stop: () => runner.stop(),
  };
}

function loggerFor(log: Log): Logger {
  return new Logger(() => (level: string, message) => {
    if (level === 'error') log.error(message);
  });
}
