import { setTimeout as sleep } from 'node:timers/promises';
import { prepareQueue, startWorker } from '../platform/jobs.js';
import { tell } from './output.js';
import { type Running, untilStopped, withServices } from './services.js';
import { allTasks } from './tasks.js';

export const SHUTDOWN_GRACE_MS = 15_000;
const RESTART_MS = 5000;

/** Runs jobs until the process is told to stop. The queue stops itself if the database is away. */
export async function work({ services, database, stopping }: Running): Promise<void> {
  const closing = untilStopped(stopping).then(() => true);
  while (!stopping.aborted) {
    try {
      const worker = await startWorker(database.url, allTasks(services), services.log);
      if (await Promise.race([closing, worker.stopped])) await worker.stop();
    } catch (error) {
      services.log.error(error, 'The job worker stopped, and will be started again');
    }
    await sleep(RESTART_MS, undefined, { signal: stopping }).catch(() => undefined);
  }
}

export function runWorker(): Promise<void> {
  return withServices(
    async (running) => {
      await prepareQueue(running.services.db, running.database.url, running.services.log);
      tell('The worker is waiting for jobs.');
      await work(running);
    },
    { graceMs: SHUTDOWN_GRACE_MS },
  );
}
