import type { Description } from '../../description/description.js';
import { Refusal } from '../../platform/refusal.js';
import { type Db, firstRow, sql } from '../../platform/sql.js';
import { ancestorsOf } from '../hierarchy.js';
import { writeCatalog } from '../write/writer.js';
import type { Editor } from './editor.js';
import { type Place, positionAt, positionBeyond, type Step } from './place.js';
import { loadParent, lockChangeable, requireWholeOwn } from './rules.js';
import { revise } from './save.js';

/** Moves a subtree under another unit, among its own siblings, or to the top. */
export function moveUnit(db: Db, editor: Editor, id: string, place: Place): Promise<void> {
  const { parentId } = place;
  return writeCatalog(db, async (writer) => {
    const unit = await lockChangeable(writer.db, editor, id, parentId === null ? [] : [parentId]);
    if (parentId === null && unit.parentId === null) return;
    if (unit.parentId !== null) await loadParent(writer.db, editor, unit.parentId);
    if (parentId !== null) {
      await loadParent(writer.db, editor, parentId);
      if (await isWithin(writer.db, parentId, id)) throw new Refusal('editor.refused.intoItself');
    }
    if (parentId !== unit.parentId) await requireWholeOwn(writer.db, editor, id);

    const position = await positionAt(writer.db, place);
    const description =
      parentId === null ? withArchive(unit.description, unit.archiveName) : unit.description;
    await revise(writer, editor, { ...unit, parentId, position, description }, { kind: 'moved' });
  });
}

/** At the top there is nobody to inherit the archive from. */
export function withArchive(description: Description, archiveName: string | null): Description {
  return { ...description, archive: description.archive ?? archiveName ?? undefined };
}

/** Whether a unit is `topId`, or beneath it. */
export async function isWithin(db: Db, id: string, topId: string): Promise<boolean> {
  if (id === topId) return true;
  const above = await firstRow(
    db,
    sql`select from (${ancestorsOf(id)}) as above where id = ${topId}`,
  );
  return above !== undefined;
}

/** Moves a unit past its next sibling, whose own position and datestamp stay as they are. */
export function stepUnit(db: Db, editor: Editor, id: string, step: Step): Promise<void> {
  return writeCatalog(db, async (writer) => {
    const unit = await lockChangeable(writer.db, editor, id);
    const { parentId } = unit;
    if (parentId === null) throw new Refusal('editor.refused.noSiblings');
    await loadParent(writer.db, editor, parentId);
    const position = await positionBeyond(writer.db, { ...unit, parentId }, step);
    await revise(writer, editor, { ...unit, position }, { kind: 'moved' });
  });
}
