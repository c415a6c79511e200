import path from 'node:path';
import { getFormatFromId } from 'numfmt';
import { childAt, childElements, textOf, type XmlElement } from '../../xml/element.js';
import { XmlError } from '../../xml/error.js';
import { FileRefusal } from '../notice.js';
import { numberWriter, type ShowNumber, showPlainly } from './numbers.js';
import { SharedStrings } from './shared-strings.js';
import { cellText, columnLetters, type Row, type SheetOptions, type Worksheet } from './sheet.js';
import { openPackage, type Package, refuseDamaged } from './zip.js';

/* Office Open XML workbooks (ECMA-376, part 1, section 18). */

interface Workbook {
  parts: Package;
  strings: SharedStrings;
  /** By the index of a cell's style. */
  numberWriters: ShowNumber[];
  /** Characters given out so far. Any number of cells may point to one long text. */
  given: number;
}

interface Relation {
  id?: string;
  type: string;
  target: string;
}

export async function* readWorkbook(
  file: string,
  options: SheetOptions,
): AsyncGenerator<Worksheet> {
  const parts = await openPackage(file, options);
  const strings = new SharedStrings();
  try {
    const main = await findWorkbook(parts);
    const relations = await relationsOf(parts, main);
    const partOfType = (type: string): string =>
      relations.find((relation) => relation.type === type)?.target ?? '';

    const listed = await all(parts.elements(main, ['workbookPr', 'sheet']));
    const is1904 = listed.some(({ attributes }) => /^(1|true)$/.test(attributes.date1904 ?? ''));
    const patterns = await numberPatterns(parts, partOfType('styles'));
    const numberWriters = patterns.map((pattern) => numberWriter(pattern, is1904));
    for await (const item of parts.elements(partOfType('sharedStrings'), ['si'])) {
      strings.add(richText(item));
    }

    const workbook = { parts, strings, numberWriters, given: 0 };
    for (const { attributes } of listed.filter(({ name }) => name === 'sheet')) {
      const { name = '', state = 'visible' } = attributes;
      const [, id] = Object.entries(attributes).find(([key]) => /(^|:)id$/.test(key)) ?? [];
      const part = relations.find((relation) => relation.id === id)?.target ?? '';
      if (state === 'visible') yield { name, rows: readRows(workbook, name, part, options) };
      else options.warn?.({ key: 'sheets.file.hidden', worksheet: name });
    }
  } catch (error) {
    if (error instanceof XmlError) refuseDamaged(error);
    throw error;
  } finally {
    strings.close();
    parts.close();
  }
}

async function findWorkbook(parts: Package): Promise<string> {
  const main = (await relationsOf(parts, '')).find(({ type }) => type === 'officeDocument');
  if (main && /workbook[^/]*\.xml$/i.test(main.target)) return main.target;
  const isOtherWorkbook = ['content.xml', 'xl/workbook.bin', 'index/document.iwa'].some((name) =>
    parts.has(name),
  );
  throw new FileRefusal({ key: isOtherWorkbook ? 'sheets.file.otherWorkbook' : 'sheets.file.zip' });
}

async function relationsOf(parts: Package, part: string): Promise<Relation[]> {
  const { dir, base } = path.posix.parse(part);
  const listing = path.posix.join(dir, '_rels', `${base}.rels`);
  const relations = await all(parts.elements(listing, ['Relationship']));
  return relations.map(({ attributes: { Id: id, Type = '', Target = '' } }) => ({
    id,
    type: path.posix.basename(Type),
    target: Target.startsWith('/') ? Target.slice(1) : path.posix.join(dir, Target),
  }));
}

async function numberPatterns(parts: Package, part: string): Promise<string[]> {
  const lists = await all(parts.elements(part, ['numFmts', 'cellXfs']));
  const items = lists.flatMap((list) => childElements(list));
  const own = new Map(
    items
      .filter(({ name }) => name === 'numFmt')
      .map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return items
    .filter(({ name }) => name === 'xf')
    .map(({ attributes: { numFmtId = '0' } }) => own.get(numFmtId) ?? getFormatFromId(+numFmtId));
}

async function* readRows(
  workbook: Workbook,
  worksheet: string,
  part: string,
  { fileBytes, warn }: SheetOptions,
): AsyncGenerator<Row> {
  let number = 0;
  try {
    for await (const row of workbook.parts.elements(part, ['row'])) {
      number = Number(row.attributes.r) || number + 1;
      const cells: string[] = [];
      let index = -1;
      for (const cell of childElements(row, 'c')) {
        index = columnIndex(cell.attributes.r) ?? index + 1;
        if (hasNoValue(cell)) {
          const column = columnLetters(index);
          warn?.({ key: 'sheets.file.noValue', worksheet, row: number, column });
          continue;
        }
        const text = cellText(valueOf(cell, workbook));
        if (!text) continue;
        workbook.given += text.length + Math.max(0, index - cells.length);
        if (workbook.given > fileBytes) {
          throw new FileRefusal({
            key: 'sheets.file.unpacksTooLarge',
            values: { limit: fileBytes },
          });
        }
        while (cells.length < index) cells.push('');
        cells[index] = text;
      }
      if (cells.length > 0) yield { number, cells };
    }
  } catch (error) {
    if (error instanceof XmlError) refuseDamaged(error);
    throw error;
  }
}

/** A formula that failed, or that the program which wrote the file never worked out. */
function hasNoValue(cell: XmlElement): boolean {
  const { t: type } = cell.attributes;
  if (type === 'e') return true;
  return type !== 'str' && childAt(cell, 'f') !== undefined && !textOf(childAt(cell, 'v'));
}

function valueOf(cell: XmlElement, { strings, numberWriters }: Workbook): string {
  const { t: type = 'n', s: style = '0' } = cell.attributes;
  if (type === 'inlineStr') return richText(childAt(cell, 'is'));
  const value = textOf(childAt(cell, 'v'));
  if (value === '') return '';
  if (type === 's') return strings.get(Number(value));
  if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  if (type === 'd') return value.replace(/T.*/, '');
  if (type !== 'n' || !Number.isFinite(Number(value))) return unescape(value);
  return (numberWriters[Number(style)] ?? showPlainly)(Number(value));
}

/** Its runs, without the phonetic guides beside them. */
function richText(item: XmlElement | undefined): string {
  const runs = [item, ...childElements(item, 'r')];
  return unescape(runs.map((run) => textOf(childAt(run, 't'))).join(''));
}

function unescape(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

function columnIndex(reference = ''): number | undefined {
  const [letters] = /^[A-Z]{1,3}/.exec(reference) ?? [];
  if (!letters) return undefined;
  return Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}
