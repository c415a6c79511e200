import type { ReadUnit } from '../../../formats/format.js';
import { codeKey, codePrefixes } from '../../../formats/inventory/ranks.js';
import type { Inventory, InventoryRow } from '../../../formats/inventory/read.js';
import type { Notice } from '../../../formats/notice.js';
import { digest } from '../../../platform/digest.js';
import { run, sql, type Transaction } from '../../../platform/sql.js';
import { archiveIdOf } from '../../archive-id.js';
import { rowBuffer } from '../../trees/row-buffer.js';
import { stageTree } from '../../trees/stage.js';

/* A sheet is staged as a finding aid is, beneath a unit 0 that stands for the sheet itself. */
const TABLE = sql`
  create temporary table if not exists staged_rows (
    number integer primary key,
    inventory integer,
    "row" integer,
    status text,
    -- What the row calls itself and its parent.
    id text collate "C",
    slug text collate "C",
    culture text,
    code text collate "C",
    parent text collate "C",
    parent_slug text collate "C",
    parent_code text collate "C",
    parent_code_key text collate "C",
    -- What its code and its place in the table suggest.
    prefixes text[] collate "C",
    prefix_keys text[] collate "C",
    archive_id text collate "C",
    rank integer,
    above integer,
    top integer,
    -- Its parent: another row, or a unit of the catalogue.
    parent_number integer,
    anchor_id text collate "C"
  ) on commit delete rows`;

export interface StagedSheet {
  /** By the `inventory` of their rows. */
  inventories: Inventory[];
  size: number;
  digest: string;
}

/** Where a staged row is in its file. */
export interface RowPlace {
  inventory: number;
  row: number;
}

export function noticeAt(
  { inventories }: StagedSheet,
  { inventory, row }: RowPlace,
  key: string,
  values?: Notice['values'],
): Notice {
  return { key, values, worksheet: inventories[inventory]?.worksheet, row };
}

/** The inventories whose hierarchy is told from codes and levels. */
export function inferring({ inventories }: StagedSheet): number[] {
  return inventories.flatMap(({ namesParents }, index) => (namesParents ? [] : [index]));
}

export async function stageSheet(
  db: Transaction,
  inventories: AsyncIterable<Inventory>,
  defaultArchive: string | undefined,
): Promise<StagedSheet> {
  await run(db, TABLE);
  const sheet: StagedSheet = { inventories: [], size: 0, digest: '' };
  const staged = rowBuffer(db, sql`staged_rows`);

  async function* units(): AsyncGenerator<ReadUnit> {
    for await (const inventory of inventories) {
      const index = sheet.inventories.push(inventory) - 1;
      for await (const row of inventory.rows) {
        const { spot, description, internal, names } = row;
        sheet.size++;
        sheet.digest = digest(sheet.digest, description, internal, names);
        await staged.add(stagedRow(row, index, defaultArchive));
        yield { number: spot.number, depth: 1, description, internal, xmlId: names.id };
      }
    }
    await staged.flush();
    yield { number: 0, depth: 0, description: {} };
  }

  await stageTree(db, units());
  await run(db, sql`analyze staged_rows, staged_outline; set local jit = off`);
  return sheet;
}

function stagedRow(
  { spot, row, status, names, description }: InventoryRow,
  index: number,
  defaultArchive?: string,
): object {
  const { referenceCode, archive = defaultArchive } = description;
  const parentCode = names.parentCode ?? names.parent;
  const prefixes = codePrefixes(referenceCode, spot.rank !== undefined);
  return {
    ...spot,
    inventory: index,
    row,
    status,
    id: names.id,
    slug: names.slug,
    culture: names.culture,
    code: codeKey(referenceCode),
    parent: names.parent,
    parent_slug: names.parentSlug,
    parent_code: parentCode,
    parent_code_key: codeKey(parentCode),
    archive_id: archive && archiveIdOf(archive),
    prefixes,
    prefix_keys: prefixes.map(codeKey),
  };
}
