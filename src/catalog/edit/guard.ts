import { firstRow, rows, type Sql, sql, type Transaction } from '../../platform/sql.js';
import type { Message } from '../../platform/wording.js';
import { subtreesOf } from '../hierarchy.js';
import { listIds } from '../ids.js';
import { keepUploads } from '../objects/keep-uploads.js';
import type { Counts, Status, Unit } from '../unit.js';
import { lockTrees } from '../write/unit-rows.js';
import type { Writer } from '../write/writer.js';
import { forgetDeleted, keepDeleted } from './delete.js';
import { addRevisions, IS_AS_REVISED } from './revisions.js';
import { findUncovered, withheldAmong } from './withheld.js';

/** What an import can do to work done in the editor. */
type Effect = 'overwritten' | 'deleted' | 'returned' | 'withheld' | 'uncovered' | 'unrecognised';

const MOST_NAMED = 5;

export interface GuardedWriter extends Writer {
  /** What the import did so far to work done in the editor, for its report. */
  warnings(): Message[];
}

type Tell = (effect: Effect, ids: string[]) => void;

/**
 * A writer for imports. The file wins, but what it overwrites or deletes of the editor's work stays
 * restorable and is reported, and what was withdrawn stays hidden, as does all that was beneath it.
 * Untouched units get no revision.
 */
export function guardEdits(writer: Writer): GuardedWriter {
  const told = new Map<Effect, { count: number; named: string[] }>();
  function tell(effect: Effect, ids: string[]): void {
    if (ids.length === 0) return;
    const { count = 0, named = [] } = told.get(effect) ?? {};
    told.set(effect, { count: count + ids.length, named: [...named, ...ids].slice(0, MOST_NAMED) });
  }

  return {
    ...writer,
    put: (units) => put(writer, units, tell),
    remove: (ids) => remove(writer, ids, tell),
    warnings: () =>
      Array.from(told, ([effect, { count, named }]) => ({
        key: `editor.reimport.${effect}`,
        values: { count, ids: named.join(', ') + (count > named.length ? '…' : '') },
      })),
  };
}

interface Revised {
  id: string;
  status: Status;
  /** Someone has changed more than its status since the last import. */
  isEdited: boolean;
  /** Someone has set its status since then. */
  isDecided: boolean;
}

async function put(writer: Writer, units: Unit[], tell: Tell): Promise<Counts> {
  const { db } = writer;
  const ids = units.map(({ id }) => id);
  await lockTrees(db, ids);
  const revised = await loadRevised(db, ids);
  const withheld = await withheldAmong(db, idsOf(revised));
  const uncovered = (await findUncovered(db, units)).filter((id) => !withheld.has(id));
  const statuses = new Map(withheld);
  for (const id of uncovered) statuses.set(id, 'withdrawn');
  const kept = await keepUploads(db, units, idsOf(revised));
  const counts = await writer.put(
    kept.map((unit) => ({ ...unit, status: statuses.get(unit.id) ?? unit.status })),
  );

  const changed = await changedAmong(db, revised);
  await addRevisions(db, [...idsOf(changed), ...uncovered], { kind: 'imported' });
  tell('overwritten', idsOf(changed.filter(({ isUndone }) => isUndone)));
  tell('withheld', [...withheld.keys()]);
  tell('uncovered', uncovered);
  if (counts.created > 0) tell('returned', await forgetDeleted(db, ids));
  return counts;
}

function idsOf(units: { id: string }[]): string[] {
  return units.map(({ id }) => id);
}

function loadRevised(db: Transaction, ids: string[]): Promise<Revised[]> {
  const lastWhere = (condition: Sql): Sql => sql`coalesce(max(id) filter (where ${condition}), 0)`;
  return rows<Revised>(
    db,
    sql`select unit_id as id, (array_agg(status order by id desc))[1] as status,
               ${lastWhere(sql`kind not in ('status', 'deleted')`)} > ${lastWhere(sql`kind = 'imported'`)}
                 as "isEdited",
               ${lastWhere(sql`kind = 'status'`)} > ${lastWhere(sql`kind = 'imported'`)}
                 as "isDecided"
        from revisions where unit_id = any(${ids}) group by unit_id order by unit_id`,
  );
}

/** Those that an import has just changed, and whether that undid someone's work. */
async function changedAmong(
  db: Transaction,
  revised: Revised[],
): Promise<{ id: string; isUndone: boolean }[]> {
  if (revised.length === 0) return [];
  const found = await rows<{ id: string; status: Status }>(
    db,
    sql`select id, status from units where id = any(${idsOf(revised)}) and not ${IS_AS_REVISED}`,
  );
  const statuses = new Map(found.map(({ id, status }) => [id, status]));
  return revised
    .filter(({ id }) => statuses.has(id))
    .map(({ id, status, isEdited, isDecided }) => ({
      id,
      isUndone: isEdited || (isDecided && statuses.get(id) !== status),
    }));
}

/** Each unit with a history that the removal takes, be it one added beneath, is kept with its subtree. */
async function remove(writer: Writer, ids: string[], tell: Tell): Promise<number> {
  const { db } = writer;
  await lockTrees(db, ids);
  if (!(await firstRow(db, sql`select from revisions limit 1`))) return writer.remove(ids);

  const revised = await listIds(
    db,
    sql`select id from ${subtreesOf(ids, sql`depth`)} as doomed
        where exists (select from revisions where unit_id = doomed.id offset 0) order by depth, id`,
  );
  let count = 0;
  for (const id of revised) {
    // It may have gone already, with an ancestor.
    if (!(await firstRow(db, sql`select from units where id = ${id}`))) continue;
    await keepDeleted(db, id);
    count += await writer.remove([id]);
  }
  tell('deleted', revised);
  tell('unrecognised', [...(await withheldAmong(db, revised)).keys()]);
  return count + (await writer.remove(ids));
}
