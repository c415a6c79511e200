import { harvesterTasks } from '../harvester/jobs.js';
import { prepareQueue, startWorker } from '../platform/jobs.js';
import { tell } from './output.js';
import { type Running, untilStopped, withServices } from './services.js';

export const SHUTDOWN_GRACE_MS = 15_000;

/** Runs jobs until the process is told to stop. */
export async function work({ services, database, stopping }: Running): Promise<void> {
  const worker = await startWorker(database.url, harvesterTasks(services), services.log);
  // A worker that has failed ends the process, rather than leave schedules silently undone.
  await Promise.race([untilStopped(stopping), worker.stopped]);
  if (stopping.aborted) await worker.stop();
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
