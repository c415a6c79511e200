import type { Description } from '../../description/description.js';
import { tidyLine } from '../../description/text.js';
import { tidyDescription } from '../../description/tidy.js';
import type { Notice, Notices } from '../notice.js';
import type { ReadReport } from '../report.js';
import type { Row } from '../sheet/sheet.js';
import type { Table } from '../sheet/tables.js';
import { type Cells, cellsOf, withoutZeroDecimals } from './cells.js';
import { describeInternal, describeRow } from './describe.js';
import { type Column, coveredBy, GROUP_FIELDS, type Layout, layoutOf } from './layout.js';
import { Outline, type Placed } from './outline.js';
import { readStatus, type RowStatus, statusNamed } from './status.js';
import { UnreadColumns } from './unread-columns.js';
import type { Field } from './vocabulary.js';

/** What a row calls itself and its parent. */
export interface RowNames {
  id?: string;
  slug?: string;
  culture?: string;
  parent?: string;
  parentCode?: string;
  parentSlug?: string;
}

export interface InventoryRow extends Placed {
  names: RowNames;
  internal?: Description;
  status?: RowStatus;
}

/** A table of descriptions. */
export interface Inventory {
  worksheet?: string;
  /** The elements that it has a column for, each with that column's heading. */
  covered: Map<string, string>;
  rows: AsyncIterable<InventoryRow>;
  /** Whether it names its rows' parents, so that none is inferred. Known once they are read. */
  namesParents: boolean;
}

export interface InventoryContext {
  notices: Notices;
  report: ReadReport;
  /** Numbers the units of the whole file. */
  nextNumber: () => number;
}

const LONGEST_NAME = 400;

export function readInventory(table: Table, context: InventoryContext): Inventory {
  const { worksheet } = table;
  const layout = layoutOf(table.header?.cells ?? []);
  const outline = new Outline(layout, context.nextNumber);
  const warn = (notice: Notice): void => context.notices.add(notice);
  const inventory = {
    worksheet,
    covered: coveredBy(layout),
    rows: rows(),
    namesParents: layout.isAtom && layout.columns.has('parent'),
  };

  async function* rows(): AsyncGenerator<InventoryRow> {
    const unread = unreadColumns(table, layout);
    const [loose] = layout.columns.get('looseStatus') ?? [];
    for await (const row of table.rows) {
      unread.count(row);
      const cells = cellsOf(table, layout, row);
      const names = namesIn(cells);
      const description = tidyDescription(describeRow(cells, warn));
      const internal = tidyDescription(describeInternal(cells));
      const status = readStatus(cells, warn);
      const state = cells.text('looseStatus');
      if (loose && state && !statusNamed(state)) unread.countCell(loose.index);
      const saysNothing = isEmpty(description) && !status && !namesAPlace(cells, names);
      if (saysNothing || isTotal(row, description)) {
        warn({ key: 'sheets.row.empty', worksheet, row: row.number });
        continue;
      }

      const placed = outline.place(cells, description, row.number);
      if (!placed.description.title)
        warn({ key: 'sheets.row.noTitle', worksheet, row: row.number });
      inventory.namesParents ||= Boolean(names.parent ?? names.parentCode ?? names.parentSlug);
      yield { ...placed, names, status, internal: isEmpty(internal) ? undefined : internal };
    }
    for (const placed of outline.implied()) {
      yield { ...placed, description: tidyDescription(placed.description), names: {} };
    }
    unread.report(context);
  }

  return inventory;
}

function isEmpty(description: Description): boolean {
  return Object.keys(description).length === 0;
}

function namesAPlace(cells: Cells, { id, parent }: RowNames): boolean {
  return Boolean(id && parent) || GROUP_FIELDS.some((field) => cells.text(field));
}

/** A row of sums at the foot of the table. */
function isTotal({ cells }: Row, { level, dates }: Description): boolean {
  const [first = '', ...others] = cells.filter(Boolean);
  const areSums = others.every((cell) => /^[\d.,\s]+$/.test(cell));
  return /^((sub|grand )?total(es|s)?|suma):?$/i.test(first) && areSums && !level && !dates;
}

function namesIn(cells: Cells): RowNames {
  function name(field: Field): string | undefined {
    const text = tidyLine(cells.text(field).slice(0, LONGEST_NAME));
    return /^(null|-?)$/i.test(text) ? undefined : text;
  }
  const [id, parent] = [name('id'), name('parent')].map(
    (text) => text && withoutZeroDecimals(text.normalize('NFKC')),
  );
  return {
    id,
    parent,
    parentCode: name('parentCode'),
    slug: name('slug'),
    parentSlug: name('parentSlug'),
    culture: name('culture')?.toLowerCase(),
  };
}

function unreadColumns(table: Table, { columns, unknown }: Layout): UnreadColumns {
  const indexesOf = (list: Column[] = []): Set<number> => new Set(list.map(({ index }) => index));
  const [unknowns, unplaced] = [indexesOf(unknown), indexesOf(columns.get('unplaced'))];
  return new UnreadColumns(table, (index) => {
    if (unknowns.has(index)) return 'unknown';
    return unplaced.has(index) ? 'unplaced' : 'read';
  });
}
