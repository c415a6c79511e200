// The rules of catalog/import/sheet, for rows in memory. A test holds the two to one result.
import { codeKey, codePrefixes, FONDS_RANK, ITEM_RANK } from '../formats/inventory/ranks.js';
import type { Inventory, InventoryRow } from '../formats/inventory/read.js';
import { excerpt, type Notice, Notices } from '../formats/notice.js';

export interface SheetRow extends InventoryRow {
  inventory: Inventory;
}

type Parents = Map<SheetRow, SheetRow>;
type Index = Map<string | undefined, SheetRow[]>;

export function noticeAt(row: SheetRow, key: string, values?: Notice['values']): Notice {
  return { key, values, worksheet: row.inventory.worksheet, row: row.row };
}

/** The parent of each row that has one. */
export function findParents(rows: SheetRow[], notices: Notices): Parents {
  const byCode = indexBy(rows, ({ description }) => codeKey(description.referenceCode));
  const inferred = inferredParents(rows, byCode);
  if (inferred.size > 0) {
    notices.add({ key: 'sheets.parent.inferred', values: { count: inferred.size } });
  }
  return new Map([...namedParents(rows, byCode, notices), ...inferred]);
}

function indexBy(rows: SheetRow[], keyOf: (row: SheetRow) => string | undefined): Index {
  const index: Index = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    if (key && !index.get(key)?.push(row)) index.set(key, [row]);
  }
  return index;
}

function only(rows: SheetRow[] | undefined): SheetRow | undefined {
  return rows?.length === 1 ? rows[0] : undefined;
}

/** As in AtoM, a slug wins over an id. */
function namedParents(rows: SheetRow[], byCode: Index, notices: Notices): Parents {
  const bySlug = indexBy(rows, ({ names }) => names.slug);
  const byId = indexBy(rows, ({ names }) => names.id);
  const parents: Parents = new Map();
  const faults = new Notices();

  for (const row of rows) {
    const { parent: id, parentCode: code = id, parentSlug: slug } = row.names;
    const name = slug ?? code;
    const parent =
      only(bySlug.get(slug)) ??
      byId.get(id)?.find(({ inventory }) => inventory === row.inventory) ??
      only(byId.get(id)) ??
      only(byCode.get(codeKey(code)));
    if (parent) parents.set(row, parent);
    // Some programs write 0 for no parent.
    if (parent || name === undefined || name === '0') continue;
    const values = { value: excerpt(name) };
    if (byCode.has(codeKey(code))) faults.add(noticeAt(row, 'sheets.parent.ambiguous', values));
    else notices.add(noticeAt(row, 'sheets.parent.notInFile', values));
  }
  faults.refuseIfAny();
  return parents;
}

/**
 * In a table that names no parents, a row is part of the one whose code its own extends, or else
 * of the last one above it with a wider level.
 */
function inferredParents(rows: SheetRow[], byCode: Index): Parents {
  const byNumber = new Map(rows.map((row) => [row.spot.number, row]));
  const codes = new Map(Array.from(byCode, ([key, sharers]) => [key, codeOf(sharers)]));
  const stems = new Map(rows.map((row) => [row, stemOf(row, codes)]));
  const extended = new Set(Array.from(stems.values(), (stem) => stem?.owner));

  const parents: Parents = new Map();
  for (const [row, stem] of stems) {
    if (row.inventory.namesParents) continue;
    const above = byNumber.get(row.spot.above ?? 0);
    // Under the fonds MOL, the file MOL/0007 may still belong to the series above it, MOL/S1.
    // It does if no code at all extends that of the series.
    const isAboveNearer =
      above?.spot.top === stem?.top &&
      (above?.spot.rank ?? -Infinity) > (stem?.rank ?? Infinity) &&
      !extended.has(above);
    const parent = isAboveNearer ? above : (stem?.owner ?? above);
    if (parent) parents.set(row, parent);
  }
  return parents;
}

interface Code {
  /** Undefined if several rows have the code. */
  owner?: SheetRow;
  rank?: number;
  top: number;
}

function codeOf(sharers: SheetRow[]): Code {
  const least = (key: 'rank' | 'top'): number =>
    sharers.reduce((found, { spot }) => Math.min(found, spot[key] ?? Infinity), Infinity);
  const rank = least('rank');
  return { owner: only(sharers), rank: rank < Infinity ? rank : undefined, top: least('top') };
}

/** The longest code that the row's own extends, of a level that may hold it. */
function stemOf(
  { description, spot: { rank } }: SheetRow,
  codes: Map<string | undefined, Code>,
): Code | undefined {
  const nests = rank !== FONDS_RANK && rank !== ITEM_RANK;
  const mayHold = (code: Code): boolean =>
    code.rank === undefined ||
    rank === undefined ||
    code.rank < rank ||
    (code.rank === rank && nests);
  return codePrefixes(description.referenceCode, rank !== undefined)
    .flatMap((prefix) => codes.get(codeKey(prefix)) ?? [])
    .find(mayHold);
}
