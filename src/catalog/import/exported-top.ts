import { isDeepStrictEqual } from 'node:util';
import type { Description } from '../../description/description.js';
import { INHERITED_KEYS } from '../../description/inheritance.js';
import { type Db, firstRow, sql } from '../../platform/sql.js';
import { loadLineages } from '../lineage.js';
import type { Unit } from '../unit.js';

/** The top of an exported branch states what follows from its ancestors, which must not become its own. */
export async function withoutInherited(db: Db, unit: Unit, old: Unit): Promise<Unit> {
  if (old.parentId === null) return unit;
  const { effective, archiveId, isPublic } = (await loadLineages(db, [old]))(old.id);
  const archive = await firstRow<{ name: string }>(
    db,
    sql`select name from archives where id = ${archiveId}`,
  );
  const description: Description = { ...unit.description };
  for (const key of INHERITED_KEYS.filter((one) => !old.description[one])) {
    const isRenamed = key === 'archive' && description.archive === archive?.name;
    if (isRenamed || isDeepStrictEqual(description[key], effective[key])) {
      description[key] = undefined;
    }
  }
  const isHiddenFromAbove = old.status === 'published' && !isPublic;
  const status = isHiddenFromAbove && unit.status === 'draft' ? old.status : unit.status;
  return { ...unit, description, status };
}
