import { batchesBySize, run, sql } from '../../platform/sql.js';
import { addCounts, type Counts, noCounts, type Unit } from '../unit.js';
import type { Writer } from '../write/writer.js';
import { matchUnits } from './match.js';
import { rememberOutlines, removeOutlined } from './outlines.js';
import { placeComponents } from './place.js';
import { loadStaged, type StagedTree } from './stage.js';

type Place = Pick<Unit, 'id' | 'parentId' | 'position'>;

interface Staged {
  number: number;
  bytes: number;
}

export interface TreeTarget {
  top: Place;
  sourceId: number | null;
  /** Makes every unit a draft, whatever the document says. */
  draft?: boolean;
  onProgress?: (written: number) => void;
}

/** The staged units with their ids, their parents' ids and their positions. */
const PLACED = sql`
  select staged.*, own.unit_id, own.position,
         (select unit_id from placements where number = staged.parent_number) as parent_id
  from staged_outline as staged join placements as own using (number)`;

/**
 * Makes the staged tree the current version of the finding aid headed by `target.top`. Units that
 * were in the last version keep their ids, and those no longer in it are deleted.
 */
export async function writeTree(
  writer: Writer,
  tree: StagedTree,
  target: TreeTarget,
): Promise<Counts> {
  const { db } = writer;
  const { top, sourceId } = target;
  await matchUnits(db, tree, top.id);
  await run(db, sql`insert into placements values (0, ${top.id}, ${top.position})`);
  await placeComponents(db);

  const counts = noCounts();
  const inOrder = sql`
    select number, bytes, unit_id as id, coalesce(parent_id, ${top.parentId}) as "parentId", position
    from (${PLACED}) as placed order by number`;
  for await (const batch of batchesBySize<Place & Staged>(db, inOrder)) {
    const contents = await loadStaged(
      db,
      batch.map(({ number }) => number),
    );
    const units = batch.map(({ number, id, parentId, position }): Unit => {
      const { description = {}, internal, draft } = contents.get(number) ?? {};
      const status = target.draft || draft ? 'draft' : 'published';
      return { id, parentId, position, status, sourceId, description, internal };
    });
    addCounts(counts, await writer.put(units));
    target.onProgress?.(counts.created + counts.updated + counts.unchanged);
  }

  const absent = sql`
    select unit_id from outlines where root_id = ${top.id} and is_present
    except select unit_id from placements`;
  counts.deleted = await removeOutlined(writer, absent);
  await rememberOutlines(db, top.id, PLACED);
  return counts;
}

/** Deletes whole trees. Their outlines stay, so that their units get their ids back if they return. */
export async function removeTrees(writer: Writer, topIds: string[]): Promise<number> {
  await run(writer.db, sql`update outlines set is_present = false where root_id = any(${topIds})`);
  return writer.remove(topIds);
}
