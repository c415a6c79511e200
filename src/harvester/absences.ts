import { writeCatalog } from '../catalog/write/writer.js';
import type { Services } from '../platform/services.js';
import { type Db, oneRow, run, type Sql, sql } from '../platform/sql.js';
import { mailAbout } from './alerts.js';
import { warning } from './notes.js';
import { type Checkpoint, lockSource } from './sources.js';
import { commitStep, type RunContext } from './step.js';
import { deleteWhere } from './store/deletions.js';

/*
 * A record that a complete list leaves out has been deleted at its source. When many are left out,
 * a fault there is likelier, so they are held until an archivist decides.
 */

const FEW = 20;

export interface Absences {
  /** The live records, apart from those that an archivist chose to keep. */
  total: number;
  absent: number;
  /** The absent ones that are held already. */
  held: number;
}

/** More than half; or more than a fifth, unless that is only a few. */
export function isLargeShare({ absent, total }: Pick<Absences, 'absent' | 'total'>): boolean {
  return absent > total / 2 || (absent > FEW && absent > total / 5);
}

const UNDECIDED = sql`absence is distinct from 'kept'`;

function absentFrom(listId: number): Sql {
  return sql`list_id < ${listId} and ${UNDECIDED}`;
}

export function countAbsences(db: Db, sourceId: number, listId: number): Promise<Absences> {
  return oneRow<Absences>(
    db,
    sql`select count(*)::integer as total,
               count(*) filter (where ${absentFrom(listId)})::integer as absent,
               count(*) filter (where absence = 'held')::integer as held
        from source_records where source_id = ${sourceId} and is_live and ${UNDECIDED}`,
  );
}

/**
 * After a complete list of everything, deletes or holds the records that were not in it. A list
 * that `isShort` of its announced length may have been cut off, so it deletes none by itself.
 */
export async function settleAbsences(
  context: RunContext,
  { listId, isShort = false }: Pick<Checkpoint, 'listId' | 'isShort'>,
): Promise<void> {
  const { services, source } = context;
  const absences = await countAbsences(services.db, source.id, listId);
  const { absent, total, held } = absences;
  const isExpected = context.acceptDeletions ?? (source.expectsAbsences && absent < total);
  // New records must not answer a question that is still open, by making its share small.
  const holds = absent > 0 && !isExpected && (isShort || isLargeShare(absences) || held > 0);
  const values = { count: absent, total };

  await commitStep(context, async (writer) => {
    await noteSwept({ ...services, db: writer.db }, source.id);
    const doomed = holds ? sql`${absentFrom(listId)} and not is_live` : absentFrom(listId);
    const deleted = await deleteWhere(writer, source.id, doomed);
    if (!holds) return { counts: { deleted } };
    await run(
      writer.db,
      sql`update source_records set absence = 'held'
          where source_id = ${source.id} and is_live and ${absentFrom(listId)}`,
    );
    return { notes: [warning('sources.problems.held', values)] };
  });
  if (holds && held === 0) await mailAbout(services, source, context.run, 'held', values);
}

export async function noteSwept({ db, now }: Services, sourceId: number): Promise<void> {
  await run(
    db,
    sql`update sources set swept_at = ${now()}, expects_absences = false where id = ${sourceId}`,
  );
}

/** Deletes the held records, and tells how many descriptions that was. */
export function deleteHeld(db: Db, sourceId: number): Promise<number> {
  return writeCatalog(db, async (writer) => {
    await lockSource(writer.db, sourceId);
    return deleteWhere(writer, sourceId, sql`absence = 'held'`);
  });
}

/** Keeps the held records, and asks about them no more. */
export function keepHeld(db: Db, sourceId: number): Promise<void> {
  return db.transaction(async (transaction) => {
    await lockSource(transaction, sourceId);
    await run(
      transaction,
      sql`update source_records set absence = 'kept'
          where source_id = ${sourceId} and absence = 'held'`,
    );
  });
}
