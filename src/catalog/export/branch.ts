import type { Description } from '../../description/description.js';
import type { ServedUnit } from '../../formats/format.js';
import { type Db, firstRow, oneRow, sql, type Transaction } from '../../platform/sql.js';
import { subtreesOf } from '../hierarchy.js';
import { isId } from '../ids.js';
import { loadLineages } from '../lineage.js';
import { PUBLIC_COLUMNS, type Unit } from '../unit.js';
import { type Reach, seenBy, seenWhole, type Walk, type WalkedUnit, walkUnits } from '../walk.js';

/** The unit that an export starts from. */
export interface Top extends Unit {
  archiveId: string | null;
  isPublic: boolean;
}

export async function findTop(db: Db, id: string, reach: Reach): Promise<Top | undefined> {
  if (!isId(id)) return undefined;
  return firstRow<Top>(
    db,
    sql`select ${PUBLIC_COLUMNS}, archive_id as "archiveId", is_public as "isPublic"
        from units where id = ${id} and ${seenBy(reach)}`,
  );
}

export interface BranchSize {
  /** The top one included. */
  units: number;
  /** Those that the public does not see. */
  hidden: number;
  /** Those with internal notes. */
  annotated: number;
}

/** With `most`, counting stops there. */
export function measureBranch(
  db: Db,
  id: string,
  reach: Reach,
  most?: number,
): Promise<BranchSize> {
  const columns = sql`is_public, ${seenWhole(reach)} and internal <> '{}' as is_annotated`;
  const branch = subtreesOf([id], columns, seenBy(reach));
  return oneRow<BranchSize>(
    db,
    sql`select count(*)::integer as units,
               count(*) filter (where not is_public)::integer as hidden,
               count(*) filter (where is_annotated)::integer as annotated
        from (select * from ${branch} as branch limit ${most}) as counted`,
  );
}

export type ExportedUnit = WalkedUnit & ServedUnit;

/** The units of an export in document order, marked for what is not public. */
export async function* exportedUnits(db: Transaction, walk: Walk): AsyncGenerator<ExportedUnit[]> {
  for await (const units of walkUnits(db, walk)) {
    const [first] = units;
    if (first && first.id === walk.topId) units[0] = await standingAlone(db, first);
    yield units.map((unit) => ({
      ...unit,
      draft: unit.status !== 'published',
      withheld: unit.internal ?? undefined,
    }));
  }
}

/** Its ancestors are not in the file, so the top unit states what follows from them. */
async function standingAlone(db: Db, unit: WalkedUnit): Promise<WalkedUnit> {
  const { effective, isPublic } = (await loadLineages(db, [unit]))(unit.id);
  const description: Description = { ...unit.description, ...effective };
  const isHiddenFromAbove = unit.status === 'published' && !isPublic;
  return { ...unit, description, status: isHiddenFromAbove ? 'draft' : unit.status };
}
