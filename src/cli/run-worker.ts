import { prepareQueue, startWorker } from '../platform/jobs.js';
import { openPool } from '../platform/pool.js';
import { tell } from './output.js';
import { type Running, untilStopped, withServices } from './services.js';
import { allTasks } from './tasks.js';

export const SHUTDOWN_GRACE_MS = 15_000;

/** Runs jobs until the process is told to stop. Their pool is their own, so no page waits for it. */
export async function work({ services, database, stopping }: Running): Promise<void> {
  const db = openPool(database.url);
  const worker = await startWorker(database.url, allTasks({ ...services, db }), services.log);
  await untilStopped(stopping);
  await worker.stop();
  await db.destroy();
}

export function runWorker(): Promise<void> {
  return withServices(
    async (running) => {
      await prepareQueue(running.services.db, running.database.url);
      tell('The worker is waiting for jobs.');
      await work(running);
    },
    { graceMs: SHUTDOWN_GRACE_MS },
  );
}
