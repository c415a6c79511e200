import { kindOfSheet, recogniseHeading, whyNotRead } from '../formats/inventory/kinds.js';
import { type Inventory, type InventoryContext, readInventory } from '../formats/inventory/read.js';
import { withTranslation } from '../formats/inventory/translation.js';
import { excerpt, FileRefusal, type Notice, Notices } from '../formats/notice.js';
import { readTables } from '../formats/sheet/tables.js';
import type { Limits } from '../platform/environment.js';
import { findParents, noticeAt, type SheetRow } from './sheet-parents.js';
import type { Unit } from './types.js';
import { idGiver, inDocumentOrder, withoutUndefined } from './units.js';

type Context = Omit<InventoryContext, 'nextNumber'>;

const MOST_LISTED = 20;

/** The units of a CSV file or a workbook, as an import into an empty catalogue would make them. */
export async function readSheet(file: string, context: Context, limits: Limits): Promise<Unit[]> {
  const rows = joinTranslations(await readRows(file, context, limits), context.notices);
  const parents = findParents(rows, context.notices);
  const depths = inDocumentOrder(rows, (row) => parents.get(row));
  refuseCycle(
    rows.find((row) => !depths.has(row)),
    parents,
  );

  const giveId = idGiver([...depths.keys()].map(({ names }) => names.id));
  const ids = new Map<SheetRow | undefined, string>();
  return Array.from(depths, ([row, depth], index) => {
    const { depth: limit } = limits.xml;
    if (depth > limit) throw new FileRefusal(noticeAt(row, 'importer.xml.tooDeep', { limit }));
    const id = giveId(index);
    ids.set(row, id);
    const { description, status = 'published', internal } = row;
    const parentId = ids.get(parents.get(row)) ?? null;
    return withoutUndefined<Unit>({ id, parentId, ...description, status, internal });
  });
}

async function readRows(file: string, context: Context, limits: Limits): Promise<SheetRow[]> {
  const { notices } = context;
  let numbers = 0;
  const rows: SheetRow[] = [];
  const passedOver: Notice[] = [];
  const tables = readTables(file, {
    recognise: recogniseHeading,
    fileBytes: limits.fileBytes,
    limits: limits.xml,
    warn: (notice) => notices.add(notice),
  });

  for await (const table of tables) {
    const kind = kindOfSheet(table);
    if (kind !== 'descriptions') {
      passedOver.push(whyNotRead(table, kind));
      continue;
    }
    const inventory = readInventory(table, { ...context, nextNumber: () => ++numbers });
    for await (const row of inventory.rows) rows.push({ ...row, inventory });
  }

  if (rows.length === 0) {
    throw new FileRefusal(
      ...(passedOver.length > 0 ? passedOver : [{ key: 'sheets.file.noRows' }]),
    );
  }
  for (const notice of passedOver) notices.add(notice);
  return rows.sort((a, b) => a.spot.number - b.spot.number);
}

/** A row with an earlier one's id translates it, if its culture is another. Any other is refused. */
function joinTranslations(rows: SheetRow[], notices: Notices): SheetRow[] {
  const faults = new Notices();
  const originals = new Map<Inventory, Map<string, { first: SheetRow; cultures: Set<unknown> }>>();
  const translated = new Map<number | undefined, number>();

  const kept = rows.filter((row) => {
    const { inventory, names, spot } = row;
    // The rows below a translation follow what it translates.
    spot.above = translated.get(spot.above) ?? spot.above;
    if (!names.id) return true;
    if (!originals.has(inventory)) originals.set(inventory, new Map());
    const earlier = originals.get(inventory)?.get(names.id);
    if (!earlier) {
      originals.get(inventory)?.set(names.id, { first: row, cultures: new Set([names.culture]) });
      return true;
    }

    const { first, cultures } = earlier;
    if (names.culture && !cultures.has(names.culture)) {
      cultures.add(names.culture);
      translated.set(spot.number, first.spot.number);
      notices.add(translate(first, row));
    } else {
      const values = { value: excerpt(names.id), row: first.row };
      faults.add(noticeAt(row, 'sheets.row.repeatedId', values));
    }
    return false;
  });
  faults.refuseIfAny();
  return kept;
}

function translate(first: SheetRow, row: SheetRow): Notice {
  const { description, ignored } = withTranslation(first.description, row.description);
  first.description = description;
  const columns = ignored.map((key) => row.inventory.covered.get(key) ?? key).join(', ');
  const key = columns ? 'sheets.row.translatesInPart' : 'sheets.row.translates';
  return noticeAt(row, key, { row: first.row, columns });
}

/** A row that no top leads to is in a cycle, or beneath one. */
function refuseCycle(unreached: SheetRow | undefined, parents: Map<SheetRow, SheetRow>): void {
  const path = new Set<SheetRow>();
  let row = unreached;
  for (; row && !path.has(row); row = parents.get(row)) path.add(row);
  if (!row) return;
  const cycle = [...path].slice([...path].indexOf(row)).slice(0, MOST_LISTED);
  const key = cycle.length > 1 ? 'sheets.parent.cycle' : 'sheets.parent.itself';
  throw new FileRefusal(noticeAt(row, key, { rows: cycle.map((one) => one.row).join(', ') }));
}
