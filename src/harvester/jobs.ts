import { addJob, type Task } from '../platform/jobs.js';
import type { Services } from '../platform/services.js';
import type { Db } from '../platform/sql.js';
import { harvest } from './harvest.js';
import { createRun, findRun, type Run } from './runs.js';

/** Asks a worker to harvest a source. */
export function queueHarvest(db: Db, sourceId: number, isFull: boolean): Promise<Run> {
  return db.transaction(async (transaction) => {
    const run = await createRun(transaction, sourceId, isFull);
    await addJob(transaction, 'harvest', run.id);
    return run;
  });
}

export function harvesterTasks(services: Services): Record<string, Task> {
  return {
    async harvest(runId, signal) {
      const run = await findRun(services.db, Number(runId));
      if (run) await harvest(services, run, { signal });
    },
  };
}
