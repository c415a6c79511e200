import { excerpt, type Notices } from '../notice.js';
import type { ReadReport } from '../report.js';
import { columnLetters, type Row } from '../sheet/sheet.js';
import type { Table } from '../sheet/tables.js';

/** `unplaced` is a column that is known, and that the model has no element for. */
type Fate = 'read' | 'unknown' | 'unplaced';

const MOST_NAMED = 100;

/** Counts the values that are left out, by column. An unknown column is reported even if empty. */
export class UnreadColumns {
  private readonly counts = new Map<number, number>();
  private readonly fates: Fate[];

  constructor(
    private readonly table: Table,
    fateOf: (index: number) => Fate,
  ) {
    const headings = table.header?.cells ?? [];
    this.fates = headings.map((_, index) => fateOf(index));
    for (const [index, heading] of headings.entries()) {
      if (heading && this.fates[index] === 'unknown') this.counts.set(index, 0);
    }
  }

  count({ cells }: Row): void {
    for (const [index, text] of cells.entries()) {
      if (text && this.fates[index] !== 'read') this.countCell(index);
    }
  }

  countCell(index: number): void {
    this.counts.set(index, (this.counts.get(index) ?? 0) + 1);
  }

  report({ notices, report }: { notices: Notices; report: ReadReport }): void {
    const { worksheet, header } = this.table;
    const lists: Record<'unknown' | 'unplaced', string[]> = { unknown: [], unplaced: [] };
    for (const [index, count] of [...this.counts].sort(([a], [b]) => a - b).slice(0, MOST_NAMED)) {
      const name = excerpt(header?.cells[index] ?? '') || columnLetters(index);
      report.unmapped.set(name, (report.unmapped.get(name) ?? 0) + count);
      lists[this.fates[index] === 'unplaced' ? 'unplaced' : 'unknown'].push(`${name} (${count})`);
    }
    for (const [fate, list] of Object.entries(lists)) {
      const values = { columns: list.join(', ') };
      if (list.length > 0) notices.add({ key: `sheets.columns.${fate}`, values, worksheet });
    }
  }
}
