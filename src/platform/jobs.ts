import { runMigrations } from 'graphile-worker';
import { jobKey, NO_LOGGER } from './job-place.js';
import { withLock } from './locks.js';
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
