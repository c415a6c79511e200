import { addJob } from '../../platform/jobs.js';
import { type Db, firstRow, rows, run, sql } from '../../platform/sql.js';

/** The queue's tables are its library's, so a job is saved as the request that made it. */
export interface SavedJob {
  task: string;
  payload: unknown;
}

/** Those that wait or run. Periodic ones, whose key is their task, are queued by every worker. */
export async function listJobs(db: Db): Promise<SavedJob[]> {
  const hasQueue = await firstRow(
    db,
    sql`select where to_regclass('graphile_worker.jobs') is not null`,
  );
  if (!hasQueue) return [];
  return rows<SavedJob>(
    db,
    sql`select task_identifier as task, payload
        from graphile_worker.jobs join graphile_worker._private_jobs using (id)
        where jobs.key is distinct from task_identifier
        order by id`,
  );
}

export async function replaceJobs(db: Db, jobs: SavedJob[]): Promise<void> {
  await run(db, sql`delete from graphile_worker._private_jobs`);
  for (const { task, payload } of jobs) await addJob(db, task, payload);
}
