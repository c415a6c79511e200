import type { Counts } from '../catalog/unit.js';
import { tidyLine } from '../description/text.js';
import { type Db, firstRow, oneRow, rows, run, sql } from '../platform/sql.js';
import type { Message } from '../platform/wording.js';

export type RunStatus = 'queued' | 'running' | 'complete' | 'partial' | 'failed' | 'interrupted';

export interface Run extends Counts {
  id: number;
  sourceId: number;
  status: RunStatus;
  isFull: boolean;
  queuedAt: Date;
  finishedAt: Date | null;
  rejected: number;
}

export interface Note {
  kind: 'failure' | 'rejection' | 'warning';
  message: Message;
}

const COLUMNS = sql`id, source_id as "sourceId", status, is_full as "isFull", queued_at as "queuedAt",
                    finished_at as "finishedAt", created, updated, unchanged, deleted, rejected`;

export function createRun(db: Db, sourceId: number, isFull: boolean): Promise<Run> {
  return oneRow<Run>(
    db,
    sql`insert into runs (source_id, status, is_full) values (${sourceId}, 'queued', ${isFull})
        returning ${COLUMNS}`,
  );
}

export function findRun(db: Db, id: number): Promise<Run | undefined> {
  return firstRow<Run>(db, sql`select ${COLUMNS} from runs where id = ${id}`);
}

/** The newest first. */
export function listRuns(db: Db, sourceId: number, limit: number): Promise<Run[]> {
  return rows<Run>(
    db,
    sql`select ${COLUMNS} from runs where source_id = ${sourceId} order by id desc limit ${limit}`,
  );
}

/** The caller holds the source's lock, so any other run that says it is running has died. */
export async function startRun(db: Db, { id, sourceId }: Run): Promise<void> {
  await run(
    db,
    sql`update runs set status = case when id = ${id} then 'running' else 'interrupted' end
        where source_id = ${sourceId} and (id = ${id} or status = 'running')`,
  );
}

export function finishRun(db: Db, id: number, status?: 'failed' | 'interrupted'): Promise<Run> {
  return oneRow<Run>(
    db,
    sql`update runs
        set status = coalesce(${status}, case when rejected > 0 then 'partial' else 'complete' end),
            finished_at = now()
        where id = ${id}
        returning ${COLUMNS}`,
  );
}

export async function addToRun(db: Db, id: number, counts: Counts, notes: Note[]): Promise<void> {
  const rejected = notes.filter(({ kind }) => kind === 'rejection').length;
  await run(
    db,
    sql`update runs
        set created = created + ${counts.created}, updated = updated + ${counts.updated},
            unchanged = unchanged + ${counts.unchanged}, deleted = deleted + ${counts.deleted},
            rejected = rejected + ${rejected}
        where id = ${id}`,
  );
  await addNotes(db, id, notes);
}

export async function addNotes(db: Db, runId: number, notes: Note[]): Promise<void> {
  if (notes.length === 0) return;
  // Notes quote what a source sent, which may hold characters that PostgreSQL refuses.
  const json = JSON.stringify(
    notes.map(({ kind, message: { key, values } }) => ({ kind, message: { key, values } })),
    (_, value: unknown) => (typeof value === 'string' ? tidyLine(value.slice(0, 2000)) : value),
  );
  await run(
    db,
    sql`insert into run_notes (run_id, kind, message)
        select ${runId}, kind, message from json_to_recordset(${json}) as note (kind text, message jsonb)`,
  );
}

/** A failure first, and then the rest as they happened. */
export function listNotes(db: Db, runId: number, limit: number): Promise<Note[]> {
  return rows<Note>(
    db,
    sql`select kind, message from run_notes where run_id = ${runId}
        order by kind <> 'failure', id limit ${limit}`,
  );
}
