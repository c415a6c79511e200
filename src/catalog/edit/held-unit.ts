import { type Db, firstRow, rows, sql } from '../../platform/sql.js';
import { ancestorsOf } from '../hierarchy.js';
import { isId } from '../ids.js';
import { ALL_COLUMNS, type Unit } from '../unit.js';
import { type Editor, Forbidden, Missing, reaches } from './editor.js';

/** A unit as staff see it, whatever its status. */
export interface HeldUnit extends Unit {
  rootId: string;
  archiveId: string | null;
  archiveName: string | null;
  isPublic: boolean;
}

/** What a form or a revision holds of a unit. */
export type Content = Pick<Unit, 'description' | 'internal'>;

const COLUMNS = sql`
  ${ALL_COLUMNS}, root_id as "rootId", archive_id as "archiveId", is_public as "isPublic",
  (select name from archives where archives.id = archive_id) as "archiveName"`;

export async function findHeldUnit(db: Db, id: string): Promise<HeldUnit | undefined> {
  if (!isId(id)) return undefined;
  return firstRow<HeldUnit>(db, sql`select ${COLUMNS} from units where id = ${id}`);
}

/** A unit of the editor's archives. Another archive's draft is answered as if it did not exist. */
export async function loadHeldUnit(db: Db, editor: Editor, id: string): Promise<HeldUnit> {
  const unit = await findHeldUnit(db, id);
  if (unit && reaches(editor, unit.archiveId)) return unit;
  throw unit?.isPublic ? new Forbidden('editor.refused.otherArchive') : new Missing();
}

/** The ancestors that the editor may see, from the top down. */
export async function listAncestors(db: Db, editor: Editor, id: string): Promise<HeldUnit[]> {
  const ancestors = await rows<HeldUnit>(
    db,
    sql`select ${COLUMNS} from units
        where id = any(array(select id from (${ancestorsOf(id)}) as above)) order by depth`,
  );
  return ancestors.filter(({ isPublic, archiveId }) => isPublic || reaches(editor, archiveId));
}
