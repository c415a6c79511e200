import { Refusal } from '../../platform/refusal.js';
import { batchesBySize, type Db, rows, sql } from '../../platform/sql.js';
import { subtreesOf } from '../hierarchy.js';
import { ALL_COLUMNS, type Status, type Unit } from '../unit.js';
import { type Writer, writeCatalog } from '../write/writer.js';
import { type Editor, Forbidden } from './editor.js';
import { addRevisions, keepImportedState, revisedAmong } from './revisions.js';
import { lockChangeable, maySet, requireMaySet } from './rules.js';
import { revise, versionOf } from './save.js';
import { surveySubtree } from './survey.js';

/**
 * The statuses that give way to each one in the units beneath. What was withdrawn is only ever
 * published on its own, and withdrawing a unit hides all beneath it as it is.
 */
export const GIVING_WAY: Record<Status, Status[]> = {
  draft: ['review'],
  review: ['draft'],
  published: ['draft', 'review'],
  withdrawn: [],
};

/** Where each status leads. */
const NEXT: Record<Status, Status[]> = {
  draft: ['review', 'published'],
  review: ['published', 'draft'],
  published: ['withdrawn'],
  withdrawn: ['published', 'draft'],
};

export function nextStatuses(editor: Editor, status: Status): Status[] {
  return NEXT[status].filter((next) => maySet(editor, next));
}

export interface Decision {
  status: Status;
  /** Also for the units beneath. */
  isWhole?: boolean;
  comment?: string;
  /** The `versionOf` the unit on the page where it was taken, which may be out of date by now. */
  seen?: string;
}

/** Tells how many units changed. */
export function setStatus(
  db: Db,
  editor: Editor,
  id: string,
  { status, isWhole, comment, seen }: Decision,
): Promise<number> {
  return writeCatalog(db, async (writer) => {
    const unit = await lockChangeable(writer.db, editor, id);
    requireMaySet(editor, status);
    if (seen) requireAsSeen(unit, status, seen);
    if (editor.archiveIds !== null && (await surveySubtree(writer.db, editor, id)).foreign > 0) {
      throw new Forbidden('editor.refused.holdsOtherArchive');
    }

    const isChanged = unit.status !== status;
    if (isChanged) await revise(writer, editor, { ...unit, status }, { kind: 'status', comment });
    return Number(isChanged) + (isWhole ? await setBeneath(writer, editor, id, status) : 0);
  });
}

/** Nobody publishes text unseen, or undoes a publication of which they do not know. */
function requireAsSeen(unit: Unit, status: Status, seen: string): void {
  if (status !== unit.status && !NEXT[unit.status].includes(status)) {
    throw new Refusal('editor.refused.otherStatus');
  }
  if (status === 'published' && seen !== versionOf(unit)) {
    throw new Refusal('editor.refused.changedSince');
  }
}

/** Only units that already have a history get a revision: the top's stands for the others. */
async function setBeneath(
  writer: Writer,
  editor: Editor,
  topId: string,
  status: Status,
): Promise<number> {
  const { db } = writer;
  const subtree = subtreesOf([topId], sql`status, depth, pg_column_size(description) as bytes`);
  const parentsFirst = sql`
    select id, bytes from ${subtree} as subtree where status = any(${GIVING_WAY[status]})
    order by depth, id`;

  let count = 0;
  for await (const batch of batchesBySize<{ id: string; bytes: number }>(db, parentsFirst)) {
    const ids = batch.map(({ id }) => id);
    const revised = await revisedAmong(db, ids);
    const units = await rows<Unit>(
      db,
      sql`select ${ALL_COLUMNS} from units where id = any(${ids})`,
    );
    await keepImportedState(db, revised);
    await writer.put(units.map((unit) => ({ ...unit, status })));
    await addRevisions(db, revised, { kind: 'status', author: editor.name });
    count += units.length;
  }
  return count;
}
