import { readList } from '../atom/lists.js';
import { excerpt, type Notice } from '../notice.js';
import type { Row } from '../sheet/sheet.js';
import { placeOfCell, type Table } from '../sheet/tables.js';
import type { Layout } from './layout.js';
import type { Field } from './vocabulary.js';

export interface Filled {
  text: string;
  heading: string;
}

/** One row, by field. */
export interface Cells {
  isAtom: boolean;
  /** The field's cells that hold something. */
  all(field: Field): Filled[];
  text(field: Field): string;
  /** Split at pipes, with an empty text for an empty place, so that several fields line up. */
  list(field: Field): string[];
  /** As `list`, and outside AtoM split at semicolons and line breaks too. */
  terms(field: Field): string[];
  /** A notice about one of the field's values. */
  about(field: Field, key: string, value: string): Notice;
}

export function cellsOf(table: Table, { columns, isAtom }: Layout, row: Row): Cells {
  // A Mac may store accents apart. What Legajo exported comes back as it was.
  const texts = columns.has('internal') ? row.cells : row.cells.map((cell) => cell.normalize());

  function all(field: Field): Filled[] {
    const filled: Filled[] = [];
    for (const { index, heading } of columns.get(field) ?? []) {
      const text = texts[index];
      if (text) filled.push({ text, heading });
    }
    return filled;
  }

  const split = (field: Field, separator?: RegExp): string[] =>
    all(field).flatMap(({ text }) => readList(text, separator));

  return {
    isAtom,
    all,
    text: (field) => all(field)[0]?.text ?? '',
    list: (field) => split(field),
    terms: (field) => split(field, isAtom ? undefined : /[|\n]|;(?<!&#\d+;)/),
    about(field, key, value) {
      const candidates = columns.get(field) ?? [];
      const column = candidates.find(({ index }) => texts[index]?.includes(value)) ?? candidates[0];
      const place = placeOfCell(table, row, column?.index ?? 0);
      return { key, values: { value: excerpt(value) }, ...place };
    },
  };
}

/** Programs that take a column for numbers write 12 as 12.0. */
export function withoutZeroDecimals(text: string): string {
  return text.replace(/^(\d+)[.,]0+$/, '$1');
}
