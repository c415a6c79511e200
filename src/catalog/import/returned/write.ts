import { batchesBySize, oneRow, rows, run, sql } from '../../../platform/sql.js';
import { rememberOutlines } from '../../trees/outlines.js';
import { withoutNestedLoops } from '../../trees/planner.js';
import { loadStaged, type StagedContent, type StagedTree } from '../../trees/stage.js';
import { addCounts, ALL_COLUMNS, type Counts, noCounts, type Unit } from '../../unit.js';
import { lockTrees } from '../../write/unit-rows.js';
import type { Writer } from '../../write/writer.js';
import { withoutInherited } from '../exported-top.js';
import { placeRows } from '../place-rows.js';
import { branchOf, matchAdded, matchByIds } from './match.js';

type Place = Pick<Unit, 'id' | 'parentId' | 'position'>;

const PLACED = sql`(
  select staged.*, own.unit_id, own.position, parent.unit_id as parent_id
  from staged_outline as staged
  join placements as own using (number)
  left join placements as parent on parent.number = staged.parent_number
) as placed`;

/** Updates a branch from its own EAD export. `kept` counts its units that the file lacks, and that stay. */
export async function writeReturned(
  writer: Writer,
  tree: StagedTree,
  topId: string,
  onWritten: (count: number) => void,
): Promise<Counts & { kept: number }> {
  const { db } = writer;
  await lockTrees(db, [topId]);
  await run(db, sql`analyze staged_outline, staged_identifiers; set local jit = off`);
  await withoutNestedLoops(db, async () => {
    await matchByIds(db, topId);
    await matchAdded(db, tree, topId);
  });
  await placeRows(db, sql`(select *, null::text as anchor_id from staged_outline)`);

  const counts = noCounts();
  const inOrder = sql`
    select number, bytes, unit_id as id, parent_id as "parentId", position
    from ${PLACED} order by number`;
  for await (const batch of batchesBySize<Place & { number: number; bytes: number }>(db, inOrder)) {
    const [ids, numbers] = [batch.map(({ id }) => id), batch.map(({ number }) => number)];
    const held = await rows<Unit>(db, sql`select ${ALL_COLUMNS} from units where id = any(${ids})`);
    const heldById = new Map(held.map((unit) => [unit.id, unit]));
    const contents = await loadStaged(db, numbers);

    const units: Unit[] = [];
    for (const place of batch) {
      const old = heldById.get(place.id);
      const content = contents.get(place.number) ?? { description: {} };
      const isTop = old?.id === topId;
      const unit = unitOf(isTop ? old : place, content, old);
      units.push(isTop ? await withoutInherited(db, unit, old) : unit);
    }
    addCounts(counts, await writer.put(units));
    onWritten(counts.created + counts.updated + counts.unchanged);
  }

  counts.deleted = await removeAbsent(writer, topId);
  await rememberAdded(writer, topId);
  const { size } = await oneRow<{ size: number }>(
    db,
    sql`select count(*)::integer as size from ${branchOf(topId)} as branch`,
  );
  return { ...counts, kept: size - tree.size };
}

/** What EAD cannot say stays as it is, and so do the internal notes that a public export lacks. */
function unitOf({ id, parentId, position }: Place, content: StagedContent, old?: Unit): Unit {
  const hidden = old && old.status !== 'published' ? old.status : 'draft';
  return {
    id,
    parentId,
    position,
    status: content.draft ? hidden : 'published',
    sourceId: null,
    description: { findingAidId: old?.description.findingAidId, ...content.description },
    internal: content.internal ?? old?.internal,
  };
}

/**
 * The file may be a public export, or older than some units. So of those that it lacks, only the
 * public ones that came with this finding aid go, and only if they hold no others.
 */
async function removeAbsent(writer: Writer, topId: string): Promise<number> {
  const { db } = writer;
  const doomed = await withoutNestedLoops(db, () =>
    rows<{ id: string }>(
      db,
      sql`with recursive absent as materialized (
            select id, branch.parent_id, is_public and coalesce(root_id = ${topId}, false) as may_go
            from ${branchOf(topId)} as branch
            left join (select * from outlines where root_id = ${topId}) as own on unit_id = id
            where not exists (select from placements where placements.unit_id = id)
          ), kept as (
            select id, parent_id from absent where not may_go
            union
            select absent.id, absent.parent_id from kept join absent on absent.id = kept.parent_id
          )
          select id from absent except select id from kept`,
    ),
  );
  const ids = doomed.map(({ id }) => id);
  await run(db, sql`update outlines set is_present = false where unit_id = any(${ids})`);
  return writer.remove(ids);
}

/** The other units keep the outlines of the file that they came from, which may have a new version yet. */
async function rememberAdded({ db }: Writer, topId: string): Promise<void> {
  await rememberOutlines(
    db,
    topId,
    sql`select * from ${PLACED}
        where not exists (select from matches where matches.number = placed.number)`,
  );
  await run(
    db,
    sql`update outlines set is_present = true
        where root_id = ${topId} and not is_present and unit_id in (select unit_id from matches)`,
  );
}
