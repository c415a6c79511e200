import { sweepNow } from '../catalog/search/sweep.js';
import { untilAborted } from '../platform/abort.js';
import { prepareQueue } from '../platform/jobs.js';
import type { Metrics } from '../platform/metrics.js';
import { openPool } from '../platform/pool.js';
import { startWorker } from '../platform/worker.js';
import { tell } from './output.js';
import { withMetrics } from './serve-metrics.js';
import { type Running, withServices } from './services.js';
import { allTasks } from './tasks.js';

export const SHUTDOWN_GRACE_MS = 15_000;

/** Runs jobs until the process is told to stop. Their pool is their own, so no page waits for it. */
export async function work(
  { services, database, stopping }: Running,
  metrics?: Metrics,
): Promise<void> {
  const db = openPool(database.url);
  metrics?.watchPool('jobs', db);
  const tasks = allTasks({ ...services, db });
  const worker = await startWorker(database.url, tasks, services.log, metrics?.countJob);
  await untilAborted(stopping);
  await worker.stop();
  await sweepNow(db);
  await db.destroy();
}

export function runWorker(): Promise<void> {
  return withServices(
    async (running) => {
      await prepareQueue(running.services.db, running.database.url);
      await withMetrics(running.services, (metrics) => {
        tell('The worker is waiting for jobs.');
        return work(running, metrics);
      });
    },
    { graceMs: SHUTDOWN_GRACE_MS },
  );
}
