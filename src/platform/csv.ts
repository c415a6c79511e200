import { stringify } from 'csv-stringify/sync';

export type Cell = string | number | null | undefined;

/** Excel reads a CSV file as UTF-8 only if it starts with this. */
export const CSV_START = '\uFEFF';

/** Rows as CSV. A text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function csvRows(rows: Cell[][]): string {
  const cast = { number: (value: number): string => String(value) };
  return stringify(rows, {
    cast,
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n]/,
  });
}
