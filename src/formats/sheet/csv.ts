import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseWhole } from 'csv-parse/sync';
import { regrouped } from '../../xml/encoding.js';
import { DEFAULT_XML_LIMITS } from '../../xml/limits.js';
import { FileRefusal } from '../notice.js';
import { decoderFor } from './encoding.js';
import { countFields, HEADER_DEPTH } from './header.js';
import { cellText, type Row, type SheetOptions } from './sheet.js';

const SEPARATORS = [',', ';', '\t', '|'];
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*(?:\r\n|\r|\n)/i;

const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
};

interface Parsed {
  record: string[];
  raw: string;
}

export async function* readCsv(
  path: string,
  head: Buffer,
  options: SheetOptions,
): AsyncGenerator<Row> {
  const { text: limit } = options.limits ?? DEFAULT_XML_LIMITS;
  const texts = decode(path, head, options);
  const first = await texts.next();
  if (first.done) return;
  const start = first.value.replace(/^\uFEFF+/, '');
  // Excel neither shows nor counts this line.
  const [line = '', delimiter = chooseSeparator(start, options)] = SEPARATOR_LINE.exec(start) ?? [];

  const parser = parse({ ...LENIENT, delimiter, raw: true });
  const tooLong = (row: number): FileRefusal =>
    new FileRefusal({ key: 'sheets.file.longRow', values: { limit }, row });

  /** The parser holds a row until it ends, which one with a stray quote may never do. */
  async function* bounded(): AsyncGenerator<string> {
    yield start.slice(line.length);
    let [records, held] = [0, 0];
    for await (const text of texts) {
      if (parser.info.records > records) [records, held] = [parser.info.records, 0];
      if (held > limit + 1_000_000) throw tooLong(records + 1);
      held += text.length;
      yield text;
    }
  }

  const parsed: AsyncIterable<Parsed> = pipeline(bounded(), parser, () => undefined);
  let number = 0;
  try {
    for await (const { record, raw } of parsed) {
      number++;
      if (record.some((cell) => cell.length > limit)) throw tooLong(number);
      if (swallowsRows(record, raw)) throw openQuote(number);
      const cells = record.map(cellText);
      if (cells.some(Boolean)) yield { number, cells };
    }
  } catch (error) {
    throw error instanceof CsvError ? openQuote(parser.info.records + 1) : error;
  } finally {
    await texts.return(undefined);
  }
}

async function* decode(path: string, head: Buffer, options: SheetOptions): AsyncGenerator<string> {
  const decoder = await decoderFor(path, head, (notice) => options.warn?.(notice));
  const { size } = await stat(path);
  let done = 0;
  for await (const chunk of regrouped(createReadStream(path))) {
    // DOS programs end a file with Ctrl-Z.
    yield decoder(chunk).replaceAll('\x1a', '');
    options.onProgress?.((done += chunk.length) / size);
  }
  yield decoder(undefined);
}

/** The one under which some row near the top has the most headings that are known. */
function chooseSeparator(start: string, { recognise }: SheetOptions): string {
  const scores = SEPARATORS.map((delimiter) => {
    const options = { ...LENIENT, delimiter, to: HEADER_DEPTH, skip_records_with_error: true };
    const records = parseWhole(start, { ...options, skip_empty_lines: true });
    const known = records.map((cells) => countFields(cells.map(cellText), recognise));
    const most = Math.max(0, ...known);
    const width = records[known.indexOf(most)]?.length ?? 0;
    return most + width / (width + 1);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/** A quote that nobody closed runs on to one in a later row, and the parser then gives it back. */
function swallowsRows(cells: string[], raw: string): boolean {
  return cells.some((cell) => cell.startsWith('"') && /[\r\n]/.test(cell) && !raw.includes('"""'));
}

function openQuote(row: number): FileRefusal {
  return new FileRefusal({ key: 'sheets.file.openQuote', row });
}
