import { tidyDescription } from '../../description/tidy.js';
import { faultIn } from '../../description/validate.js';
import { digest } from '../../platform/digest.js';
import { Refusal } from '../../platform/refusal.js';
import type { Db } from '../../platform/sql.js';
import { isId, mintId } from '../ids.js';
import type { Status, Unit } from '../unit.js';
import { lockTrees } from '../write/unit-rows.js';
import { type Writer, writeCatalog } from '../write/writer.js';
import { type Editor, Missing } from './editor.js';
import type { Content, HeldUnit } from './held-unit.js';
import { type Place, positionAt } from './place.js';
import { addRevisions, type Deed, findRevision, keepImportedState } from './revisions.js';
import { loadParent, lockChangeable, requireMaySet, requireStillOwn } from './rules.js';

/** Gives the new content from the unit as it is, with other writers held off. It may refuse. */
export type Change = (current: HeldUnit, db: Db) => Partial<Content> | Promise<Partial<Content>>;

/** Changes what is said of a unit, as a revision. Tells whether anything was different. */
export function saveUnit(
  db: Db,
  editor: Editor,
  id: string,
  change: Change,
  kind: 'edited' | 'restored' = 'edited',
): Promise<boolean> {
  return writeCatalog(db, async (writer) => {
    const unit = await lockChangeable(writer.db, editor, id);
    const content = checked({ ...unit, ...(await change(unit, writer.db)) });
    if (versionOf(content) === versionOf(unit)) return false;
    await revise(writer, editor, { ...unit, ...content }, { kind });
    return true;
  });
}

/** Brings back what a revision said. The unit keeps its place and its status. */
export function restoreRevision(
  db: Db,
  editor: Editor,
  id: string,
  number: number,
): Promise<boolean> {
  async function earlier(_: HeldUnit, transaction: Db): Promise<Content> {
    const revision = await findRevision(transaction, id, number);
    if (!revision) throw new Missing();
    return { description: revision.description, internal: revision.internal };
  }
  return saveUnit(db, editor, id, earlier, 'restored');
}

/** Adds a unit, and gives its id. */
export function createUnit(
  db: Db,
  editor: Editor,
  place: Place,
  content: Content,
  status: Status = 'draft',
): Promise<string> {
  const { parentId } = place;
  return writeCatalog(db, async (writer) => {
    if (parentId !== null) {
      await lockTrees(writer.db, [parentId].filter(isId));
      await loadParent(writer.db, editor, parentId);
    }
    requireMaySet(editor, status);
    const id = mintId();
    const position = await positionAt(writer.db, place);
    const unit: Unit = { id, parentId, position, status, sourceId: null, ...checked(content) };
    await revise(writer, editor, unit, { kind: 'created' });
    return id;
  });
}

/** Puts one unit, and keeps both the state that it had and the one that it gets. */
export async function revise(
  writer: Writer,
  editor: Editor,
  unit: Unit,
  deed: Omit<Deed, 'author'>,
): Promise<void> {
  await keepImportedState(writer.db, [unit.id]);
  await writer.put([unit]);
  await requireStillOwn(writer.db, editor, unit.id);
  await addRevisions(writer.db, [unit.id], { ...deed, author: editor.name });
}

/** Differs whenever what is said of a unit does. */
export function versionOf({ description, internal }: Content): string {
  return digest(tidyDescription(description), tidyDescription(internal ?? {}));
}

function checked(content: Content): Content {
  const description = tidyDescription(content.description);
  const internal = tidyDescription(content.internal ?? {});
  const fault = faultIn(description) ?? faultIn(internal);
  if (fault) throw new Refusal('editor.refused.invalid', { fault });
  return { description, internal: Object.keys(internal).length > 0 ? internal : null };
}
