import { randomUUID } from 'node:crypto';
import { Logger, runTaskListOnce } from 'graphile-worker';
import type { Pool, PoolClient } from 'pg';
import { DROP_SILENT_CLIENT } from './pool.js';
import { type Db, run, sql } from './sql.js';

/*
 * Left to itself, graphile-worker gives a job to another worker after four hours, whether the first
 * is dead or alive. So each job is taken, held and completed on one connection, under an advisory
 * lock that bears its worker's id. The lock goes when the process does, and that frees the job.
 */

export interface Job {
  payload: unknown;
  /** Counts this one. */
  attempts: number;
  /** The same task is running with the same payload, here or elsewhere. */
  hasTwin: boolean;
  /** Aborts if the connection is lost, since another worker may then take the job. */
  lost: AbortSignal;
}

/** Room for one job of a task. */
export interface Place {
  /** Does the next job, and tells whether there was one. A job that rejects stays in the queue. */
  take(handle: (job: Job) => Promise<void>): Promise<boolean>;
}

const PULSE_MS = 3000;

/** What the library would log reaches us as errors too. */
export const NO_LOGGER = new Logger(() => () => undefined);

export function createPlace(pool: Pool, task: string): Place {
  // Made once, because the library keeps for ever each object of options that it is given.
  const options = { workerId: randomUUID(), noHandleSignals: true, logger: NO_LOGGER };

  async function takeOn(
    client: PoolClient,
    lost: AbortController,
    handle: (job: Job) => Promise<void>,
  ): Promise<boolean> {
    let handled: Promise<void> | undefined;
    async function hold(payload: unknown, attempts: number): Promise<void> {
      const pulse = setInterval(() => {
        client.query('select').catch((error: unknown) => lost.abort(error));
      }, PULSE_MS);
      try {
        const hasTwin = !(await tryLock(client, jobKey(task, payload)));
        await handle({ payload, attempts, hasTwin, lost: lost.signal });
        lost.signal.throwIfAborted();
      } catch (error) {
        // Otherwise the library prints a stack trace when it cannot record the failure.
        void taker.forcefulShutdown('The job was left for another attempt');
        throw error;
      } finally {
        clearInterval(pulse);
      }
    }

    const taker = runTaskListOnce(
      options,
      {
        [task]: (payload, { job }) => {
          // It finishes this job, and takes no other.
          void taker.gracefulShutdown();
          return (handled = hold(payload, job.attempts));
        },
      },
      client,
    );
    await taker.promise;
    await handled;
    return handled !== undefined;
  }

  return {
    async take(handle) {
      const client = await pool.connect();
      const lost = new AbortController();
      client.on('error', (error) => lost.abort(error));
      try {
        await client.query(DROP_SILENT_CLIENT);
        await client.query('select pg_advisory_lock(hashtextextended($1, 0))', [options.workerId]);
        // A job that this place lost with its last connection would now look alive.
        await client.query('select graphile_worker.force_unlock_workers($1)', [[options.workerId]]);
        return await takeOn(client, lost, handle);
      } finally {
        client.release(true);
      }
    },
  };
}

export function jobKey(task: string, payload: unknown): string {
  return `${task}:${JSON.stringify(payload)}`;
}

async function tryLock(client: PoolClient, name: string): Promise<boolean> {
  const { rows } = await client.query<{ taken: boolean }>(
    'select pg_try_advisory_lock(hashtextextended($1, 0)) as taken',
    [name],
  );
  return rows[0]?.taken ?? false;
}

/** Frees the jobs of dead workers, and keeps the library from freeing those of live ones. */
export async function tendPlaces(db: Db): Promise<void> {
  await run(
    db,
    sql`select graphile_worker.force_unlock_workers(array(
          select locked_by from graphile_worker.jobs
          where locked_by is not null and pg_try_advisory_xact_lock(hashtextextended(locked_by, 0))
        ))`,
  );
  await run(
    db,
    sql`update graphile_worker._private_jobs set locked_at = now()
        where locked_at < now() - interval '1 hour'`,
  );
}
