import { type Db, rows, run, sql } from './sql.js';

export interface Backlog {
  task: string;
  /** Jobs whose time has come, and that no worker has taken. */
  waiting: number;
  running: number;
  longestWaitSeconds: number;
}

export function listBacklogs(db: Db): Promise<Backlog[]> {
  return rows<Backlog>(
    db,
    sql`select task_identifier as task,
               count(*) filter (where locked_at is null)::integer as waiting,
               count(locked_at)::integer as running,
               coalesce(extract(epoch from now() - min(run_at) filter (where locked_at is null)), 0)::float
                 as "longestWaitSeconds"
        from graphile_worker.jobs
        where locked_at is not null or (attempts < max_attempts and run_at <= now())
        group by task_identifier`,
  );
}

/** A job that was queued again while it ran has a successor, and is spent if its worker dies. */
export async function forgetSpentJobs(db: Db): Promise<void> {
  await run(
    db,
    sql`select graphile_worker.complete_jobs(array(
          select id from graphile_worker.jobs where attempts >= max_attempts and locked_at is null
        ))`,
  );
}

/** Queues a periodic task for now. */
export async function bringForward(db: Db, task: string): Promise<void> {
  await run(db, sql`select graphile_worker.add_job(${task}, job_key => ${task})`);
}

/**
 * Queues a periodic task for the start of its next period, unless it is queued or running. The
 * library's own cron would end the process if the database were away when it fires.
 */
export async function keepScheduled(db: Db, task: string, everySeconds: number): Promise<void> {
  await run(
    db,
    sql`select graphile_worker.add_job(
          ${task}, run_at => date_bin(period, now(), 'epoch') + period,
          job_key => ${task}, job_key_mode => 'unsafe_dedupe'
        )
        from make_interval(secs => ${everySeconds}) as period
        where not exists (select from graphile_worker.jobs where key = ${task})`,
  );
}
