import type { Counts } from '../catalog/unit.js';
import { LOCKS } from '../platform/locks.js';
import { type Db, firstRow, oneRow, rows, run, sql } from '../platform/sql.js';

/** `sweep` is `changes` followed by a comparison of identifiers; `remap` asks the source nothing. */
export const RUN_KINDS = ['changes', 'sweep', 'full', 'remap'] as const;
export type RunKind = (typeof RUN_KINDS)[number];

export type Ending = 'complete' | 'partial' | 'failed' | 'interrupted' | 'cancelled';

export interface Progress {
  phase: 'records' | 'identifiers' | 'mapping';
  done: number;
  /** The source's own estimate, if it gives one. */
  total?: number;
}

export interface RunRequest {
  sourceId: number;
  kind: RunKind;
  cause: 'command' | 'admin' | 'schedule' | 'resumption' | 'upgrade';
}

export interface Run extends RunRequest, Counts {
  id: number;
  status: 'queued' | 'running' | Ending;
  queuedAt: Date;
  startedAt: Date | null;
  finishedAt: Date | null;
  progress: Progress | null;
  rejected: number;
}

const KEPT_RUNS = 100;

const COLUMNS = sql`id, source_id as "sourceId", kind, cause, status, progress,
                    queued_at as "queuedAt", started_at as "startedAt", finished_at as "finishedAt",
                    created, updated, unchanged, deleted, rejected`;

export function isUnderWay({ status }: Run): boolean {
  return status === 'queued' || status === 'running';
}

/** If the same is waiting already, that is the run. */
export function createRun(db: Db, { sourceId, kind, cause }: RunRequest): Promise<Run> {
  return oneRow<Run>(
    db,
    sql`insert into runs (source_id, kind, cause, status)
        values (${sourceId}, ${kind}, ${cause}, 'queued')
        on conflict (source_id, kind) where status = 'queued' do update set cause = excluded.cause
        returning ${COLUMNS}`,
  );
}

export function findRun(db: Db, id: number): Promise<Run | undefined> {
  return firstRow<Run>(db, sql`select ${COLUMNS} from runs where id = ${id}`);
}

/** The newest first. */
export function listRuns(db: Db, sourceId: number): Promise<Run[]> {
  return rows<Run>(
    db,
    sql`select ${COLUMNS} from runs where source_id = ${sourceId} order by id desc`,
  );
}

/** For each source, the run in hand, or else the newest. */
export async function latestRuns(db: Db): Promise<Map<number, Run>> {
  const runs = await rows<Run>(
    db,
    sql`select distinct on (source_id) ${COLUMNS} from runs
        order by source_id, status = 'running' desc, status = 'queued' desc, id desc`,
  );
  return new Map(runs.map((one) => [one.sourceId, one]));
}

/**
 * Starts a run unless it has been cancelled. The caller holds the source's lock, so any other run
 * that says it is running has died.
 */
export async function startRun(db: Db, { id, sourceId }: Run): Promise<boolean> {
  await run(
    db,
    sql`update runs set status = 'interrupted' where source_id = ${sourceId} and status = 'running'`,
  );
  await run(
    db,
    sql`delete from runs where id in (
          select id from runs where source_id = ${sourceId} and status <> 'queued'
          order by id desc offset ${KEPT_RUNS - 1}
        )`,
  );
  const started = await run(
    db,
    sql`update runs set status = 'running', started_at = now()
        where id = ${id} and status = 'queued'`,
  );
  return started > 0;
}

/** A process that dies lets go of its lock, and has no chance to say so. */
export async function noticeDeadRuns(db: Db): Promise<void> {
  await run(
    db,
    sql`update runs set status = 'interrupted'
        where status = 'running' and source_id not in (
          select objid::integer from pg_locks
          where locktype = 'advisory' and classid = ${LOCKS.harvest} and objsubid = 2
            and database = (select oid from pg_database where datname = current_database())
        )`,
  );
}

/** Tells whether the run was still running. If not, the caller must undo its work. */
export async function addToRun(
  db: Db,
  id: number,
  counts: Counts & { rejected: number },
  progress?: Progress,
): Promise<boolean> {
  const changed = await run(
    db,
    sql`update runs
        set created = created + ${counts.created}, updated = updated + ${counts.updated},
            unchanged = unchanged + ${counts.unchanged}, deleted = deleted + ${counts.deleted},
            rejected = rejected + ${counts.rejected},
            progress = coalesce(${progress && JSON.stringify(progress)}, progress)
        where id = ${id} and status = 'running'`,
  );
  return changed > 0;
}

/** A run that has ended already, as a cancelled one has, stays as it is. */
export async function finishRun(db: Db, id: number, ending: Ending): Promise<void> {
  await run(
    db,
    sql`update runs
        set status = case when ${ending} = 'complete' and rejected > 0 then 'partial' else ${ending} end,
            finished_at = now()
        where id = ${id} and status in ('queued', 'running')`,
  );
}

export async function cancelRuns(db: Db, sourceId: number): Promise<void> {
  await run(
    db,
    sql`update runs set status = 'cancelled', finished_at = now()
        where source_id = ${sourceId} and status in ('queued', 'running')`,
  );
}
