import { stringify } from 'csv-stringify/sync';

export type Cell = string | number | null | undefined;

/** Excel reads a CSV file as UTF-8 only if it starts with this. */
export const CSV_START = '\uFEFF';

/** Also after apostrophes, so that a reader can always take one away and have the text back. */
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

interface Dialect {
  delimiter?: ',' | ';';
  lineEnds?: 'windows' | 'unix';
}

/** Rows as CSV. A text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function csvRows(
  rows: Cell[][],
  { delimiter = ',', lineEnds = 'windows' }: Dialect = {},
): string {
  return stringify(rows, {
    cast: { string: (text) => (FORMULA.test(text) ? `'${text}` : text) },
    delimiter,
    record_delimiter: lineEnds,
    // A spreadsheet set to another separator would start a cell there.
    quoted_match: /[\r\n]|[,;\t]\s*[=+\-@]/,
  });
}
