import type { Db, Transaction } from '../../platform/sql.js';
import { isId } from '../ids.js';
import type { Status } from '../unit.js';
import { lockTrees } from '../write/unit-rows.js';
import { type Editor, Forbidden, reaches, RELEASED } from './editor.js';
import { findHeldUnit, type HeldUnit, loadHeldUnit } from './held-unit.js';
import { type Survey, surveySubtree } from './survey.js';

/** Why the editor may not change a unit that they can see, if they may not. */
export function obstacleTo(
  editor: Editor,
  { sourceId, status, archiveId }: Pick<HeldUnit, 'sourceId' | 'status' | 'archiveId'>,
): Forbidden | undefined {
  if (!reaches(editor, archiveId)) return new Forbidden('editor.refused.otherArchive');
  if (sourceId !== null) return new Forbidden('editor.refused.harvested');
  return maySet(editor, status) ? undefined : new Forbidden('editor.refused.published');
}

export function maySet(editor: Editor, status: Status): boolean {
  return editor.mayPublish || !RELEASED.includes(status);
}

export function requireMaySet(editor: Editor, status: Status): void {
  if (!maySet(editor, status)) throw new Forbidden('editor.refused.publishing');
}

export async function loadChangeable(db: Db, editor: Editor, id: string): Promise<HeldUnit> {
  const unit = await loadHeldUnit(db, editor, id);
  const obstacle = obstacleTo(editor, unit);
  if (obstacle) throw obstacle;
  return unit;
}

/** Waits for other writers in the unit's tree, and in those of `others`, and then loads it. */
export async function lockChangeable(
  db: Transaction,
  editor: Editor,
  id: string,
  others: string[] = [],
): Promise<HeldUnit> {
  await lockTrees(db, [id, ...others].filter(isId));
  return loadChangeable(db, editor, id);
}

/** A unit under which the editor may put another. A draft under a published unit changes nothing public. */
export async function loadParent(db: Db, editor: Editor, id: string): Promise<HeldUnit> {
  const parent = await loadHeldUnit(db, editor, id);
  if (parent.sourceId !== null) throw new Forbidden('editor.refused.harvested');
  return parent;
}

/** Counts a subtree that is to be moved or deleted, all of which the editor must be free to change. */
export async function surveyOwn(db: Db, editor: Editor, id: string): Promise<Survey> {
  const survey = await surveySubtree(db, editor, id);
  if (survey.foreign > 0) throw new Forbidden('editor.refused.holdsOtherArchive');
  if (!editor.mayPublish && RELEASED.some((status) => survey[status] > 0)) {
    throw new Forbidden('editor.refused.holdsPublished');
  }
  return survey;
}

/** The same check, with no walk for an editor who may change anything. */
export async function requireWholeOwn(db: Db, editor: Editor, id: string): Promise<void> {
  if (!editor.mayPublish || editor.archiveIds !== null) await surveyOwn(db, editor, id);
}

/** After a write, since it is the writer that works out a unit's archive. */
export async function requireStillOwn(db: Transaction, editor: Editor, id: string): Promise<void> {
  if (editor.archiveIds === null) return;
  const unit = await findHeldUnit(db, id);
  if (!reaches(editor, unit?.archiveId ?? null)) {
    throw new Forbidden('editor.refused.leavesArchives');
  }
}
