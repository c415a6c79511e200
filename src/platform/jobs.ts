import { Logger, run as runWorker, runMigrations } from 'graphile-worker';
import { withLock } from './locks.js';
import type { Log } from './log.js';
import { type Db, run, sql } from './sql.js';

/** What a job does. It stops soon after `signal` aborts, which means that the worker is closing. */
export type Task = (payload: unknown, signal: AbortSignal) => Promise<void>;

const CONCURRENCY = 4;

/** Creates or upgrades the queue's own tables. */
export function prepareQueue(db: Db, connectionString: string, log: Log): Promise<void> {
  return withLock(db, 'migration', () =>
    runMigrations({ connectionString, logger: loggerFor(log) }),
  );
}

/** Queues a job, in the caller's transaction if it has one. Tasks do their own retrying. */
export async function addJob(db: Db, task: string, payload: unknown): Promise<void> {
  await run(
    db,
    sql`select graphile_worker.add_job(${task}, ${JSON.stringify(payload)}::json, max_attempts => 1)`,
  );
}

export async function startWorker(
  connectionString: string,
  tasks: Record<string, Task>,
  log: Log,
): Promise<{ stop(): Promise<void> }> {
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
        (payload) => task(payload, closing.signal),
      ]),
    ),
  });
  return {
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
