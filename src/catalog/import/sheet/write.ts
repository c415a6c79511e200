import { batchesBySize, rows, sql } from '../../../platform/sql.js';
import { loadStaged, type StagedContent } from '../../trees/stage.js';
import {
  addCounts,
  ALL_COLUMNS,
  type Counts,
  noCounts,
  type Status,
  type Unit,
} from '../../unit.js';
import { lockTrees } from '../../write/unit-rows.js';
import type { Writer } from '../../write/writer.js';
import { withoutInherited } from '../exported-top.js';
import type { StagedSheet } from './stage.js';

interface PlacedRow extends Pick<Unit, 'id' | 'parentId' | 'position'> {
  number: number;
  bytes: number;
  inventory: number;
  status: Status | null;
  /** The row gives the unit's own id. */
  isKnown: boolean;
  /** It had a parent in the last version of its sheet. */
  wasPart: boolean | null;
}

const PARENTS_FIRST = sql`
  select staged.number, bytes, inventory, status, own.unit_id as id, own.position,
         coalesce(anchor_id, parent.unit_id) as "parentId",
         known_rows.number is not null as "isKnown",
         case when depth = 1 then (select parent_id <> root_id from outlines where unit_id = own.unit_id) end
           as "wasPart"
  from staged_rows as staged
  join staged_outline using (number)
  join placements as own using (number)
  left join known_rows using (number)
  left join placements as parent on parent.number = staged.parent_number
  order by depth, staged.number`;

export async function writeRows(
  writer: Writer,
  sheet: StagedSheet,
  onWritten: (count: number) => void,
): Promise<Counts> {
  const { db } = writer;
  const counts = noCounts();
  for await (const batch of batchesBySize<PlacedRow>(db, PARENTS_FIRST)) {
    const ids = batch.map(({ id }) => id);
    await lockTrees(db, ids);
    const held = await rows<Unit>(db, sql`select ${ALL_COLUMNS} from units where id = any(${ids})`);
    const heldById = new Map(held.map((unit) => [unit.id, unit]));
    const contents = await loadStaged(
      db,
      batch.map(({ number }) => number),
    );

    const units: Unit[] = [];
    for (const row of batch) {
      const old = heldById.get(row.id);
      const unit = unitOf(sheet, row, contents.get(row.number) ?? { description: {} }, old);
      const headsExport = row.isKnown && row.parentId === null && old;
      units.push(headsExport ? await withoutInherited(db, unit, old) : unit);
    }
    addCounts(counts, await writer.put(units));
    onWritten(counts.created + counts.updated + counts.unchanged);
  }
  return counts;
}

/** What a sheet has no column for stays as it is, and so does the place of a row that names none. */
function unitOf(sheet: StagedSheet, row: PlacedRow, content: StagedContent, old?: Unit): Unit {
  const covered = sheet.inventories[row.inventory]?.covered;
  const kept = Object.entries(old?.description ?? {}).filter(([key]) => !covered?.has(key));
  const { parentId, position } =
    old && row.parentId === null && (row.isKnown || !row.wasPart) ? old : row;
  return {
    id: row.id,
    parentId,
    position,
    status:
      row.status ?? (old && (row.isKnown || old.status === 'withdrawn') ? old.status : 'published'),
    sourceId: null,
    description: { ...Object.fromEntries(kept), ...content.description },
    internal: (old?.internal ?? content.internal) && { ...old?.internal, ...content.internal },
  };
}
