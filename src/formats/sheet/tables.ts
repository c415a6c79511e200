import { open } from 'node:fs/promises';
import { excerpt, FileRefusal, type Place } from '../notice.js';
import { findHeader, HEADER_DEPTH, repeatsHeader } from './header.js';
import { columnLetters, type Row, type SheetOptions, type Worksheet } from './sheet.js';

export interface Table {
  worksheet?: string;
  /** Undefined if no heading is known. `rows` then starts with the worksheet's first. */
  header?: Row;
  /** Its first rows, from the very top. */
  top: Row[];
  /** Those below the header. They must be read, if at all, before the next table is asked for. */
  rows: AsyncIterable<Row>;
}

/** An archive starts with a file or, if it is empty, with its end. */
const ZIP = ['504b0304', '504b0506'];
/** The container of .xls files, and of any workbook that has a password. */
const COMPOUND_FILE = 'd0cf11e0';

/**
 * Streams the tables of a CSV file or an .xlsx workbook, one for each worksheet that is not empty.
 * What cannot be read throws a `FileRefusal`.
 */
export async function* readTables(path: string, options: SheetOptions): AsyncGenerator<Table> {
  for await (const { name, rows } of readWorksheets(path, options)) {
    try {
      const top = await take(rows, HEADER_DEPTH);
      if (top.length === 0) continue;
      const header = findHeader(top, options.recognise);
      yield {
        worksheet: name,
        header,
        top,
        rows: rowsBelow(header, top, { name, rows }, options),
      };
    } finally {
      await rows.return(undefined);
    }
  }
}

/** Where a cell is, for a notice. */
export function placeOfCell({ worksheet, header }: Table, row: Row, index: number): Place {
  const heading = excerpt(header?.cells[index] ?? '');
  return { worksheet, row: row.number, column: columnLetters(index), heading };
}

async function* readWorksheets(path: string, options: SheetOptions): AsyncGenerator<Worksheet> {
  const head = await readHead(path);
  const signature = head.toString('hex', 0, 4);
  if (signature === COMPOUND_FILE) throw new FileRefusal({ key: 'sheets.file.oldExcel' });
  if (ZIP.includes(signature)) {
    const { readWorkbook } = await import('./workbook.js');
    yield* readWorkbook(path, options);
  } else {
    const { readCsv } = await import('./csv.js');
    yield { rows: readCsv(path, head, options) };
  }
}

async function readHead(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4096));
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

async function take(rows: AsyncGenerator<Row>, count: number): Promise<Row[]> {
  const taken: Row[] = [];
  while (taken.length < count) {
    const next = await rows.next();
    if (next.done) break;
    taken.push(next.value);
  }
  return taken;
}

async function* rowsBelow(
  header: Row | undefined,
  top: Row[],
  { name, rows }: Worksheet,
  { recognise }: SheetOptions,
): AsyncGenerator<Row> {
  function isData(row: Row): boolean {
    if (!header) return true;
    if (row.number <= header.number) return false;
    // In CSV, a separator in an unquoted text has pushed what follows into the wrong columns.
    if (name === undefined && row.cells.slice(header.cells.length).some(Boolean)) {
      const values = { cells: row.cells.length, headings: header.cells.length };
      throw new FileRefusal({ key: 'sheets.file.wideRow', values, row: row.number });
    }
    return !repeatsHeader(row, header, recognise);
  }

  yield* top.filter(isData);
  for await (const row of rows) if (isData(row)) yield row;
}
