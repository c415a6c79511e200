import { tidyLine } from '../description/text.js';
import { type Db, rows, run, sql } from '../platform/sql.js';
import type { Message } from '../platform/wording.js';

/** Why a run failed, what it set aside, or what it warns of. */
export interface Note {
  kind: 'failure' | 'rejection' | 'warning';
  message: Message;
  /** The record that it is about, if that is kept. */
  unitId?: string | null;
}

const LONGEST_VALUE = 2000;

/** Messages quote what a source sent, which may hold characters that PostgreSQL refuses. */
export function storable({ key, values = {} }: Message): Message {
  const tidied = Object.entries(values).map(([name, value]): [string, typeof value] => [
    name,
    typeof value === 'string' ? tidyLine(value.slice(0, LONGEST_VALUE)) : value,
  ]);
  return { key, values: Object.fromEntries(tidied) };
}

export function warning(key: string, values?: Message['values']): Note {
  return { kind: 'warning', message: { key, values } };
}

export async function addNotes(db: Db, runId: number, notes: Note[]): Promise<void> {
  if (notes.length === 0) return;
  const json = JSON.stringify(notes.map((note) => ({ ...note, message: storable(note.message) })));
  await run(
    db,
    sql`insert into run_notes (run_id, kind, message, unit_id)
        select runs.id, note.*
        from runs, json_to_recordset(${json}) as note (kind text, message jsonb, "unitId" text)
        where runs.id = ${runId}`,
  );
}

/** The notes of one kind, as they happened. */
export function listNotes(
  db: Db,
  runId: number,
  kind: Note['kind'],
  { offset = 0, limit = 1000 }: { offset?: number; limit?: number } = {},
): Promise<Note[]> {
  return rows<Note>(
    db,
    sql`select kind, message, unit_id as "unitId" from run_notes
        where run_id = ${runId} and kind = ${kind}
        order by id offset ${offset} limit ${limit}`,
  );
}

/** Makes the records that an earlier run set aside from a list count against the run that ends it. */
export async function inheritRejections(
  db: Db,
  { id, sourceId }: { id: number; sourceId: number },
  listId: number,
): Promise<void> {
  await run(
    db,
    sql`with inherited as (
          insert into run_notes (run_id, kind, message, unit_id)
          select ${id}, 'rejection', problem, unit_id from source_records
          where source_id = ${sourceId} and problem is not null and list_id = ${listId}
            and unit_id not in (
              select unit_id from run_notes where run_id = ${id} and unit_id is not null
            )
          returning id
        )
        update runs set rejected = rejected + (select count(*) from inherited)
        where id = ${id}`,
  );
}
