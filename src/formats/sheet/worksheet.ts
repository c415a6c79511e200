import { childAt, childElements, textOf, type XmlElement } from '../../xml/element.js';
import { FileRefusal } from '../notice.js';
import { type ShowNumber, showPlainly } from './numbers.js';
import type { SharedStrings } from './shared-strings.js';
import { cellText, columnLetters, type Row, type SheetOptions } from './sheet.js';
import { damaged, type Package } from './zip.js';

/** What the worksheets of a workbook share. */
export interface Workbook {
  parts: Package;
  strings: SharedStrings;
  stringCount: number;
  /** By the index of a cell's style. */
  numberWriters: ShowNumber[];
  /** Characters given out so far. Any number of cells may point to one long text. */
  given: number;
}

export async function* readRows(
  workbook: Workbook,
  worksheet: string,
  part: string,
  { fileBytes, warn }: SheetOptions,
): AsyncGenerator<Row> {
  let number = 0;
  for await (const row of workbook.parts.elements(part, ['row'])) {
    number = rowNumber(row.attributes.r) ?? number + 1;
    const cells: string[] = [];
    let index = -1;
    for (const cell of childElements(row, 'c')) {
      index = columnIndex(cell.attributes.r) ?? index + 1;
      if (hasNoValue(cell)) {
        warn?.({
          key: 'sheets.file.noValue',
          worksheet,
          row: number,
          column: columnLetters(index),
        });
        continue;
      }
      const value = valueOf(cell, workbook);
      if (value === undefined) {
        throw damaged(`${part}: the text of ${columnLetters(index)}${number} is missing`);
      }
      const text = cellText(value);
      if (!text) continue;
      workbook.given += text.length + Math.max(0, index - cells.length);
      if (workbook.given > fileBytes) {
        throw new FileRefusal({ key: 'sheets.file.unpacksTooLarge', values: { limit: fileBytes } });
      }
      while (cells.length < index) cells.push('');
      cells[index] = text;
    }
    if (cells.length > 0) yield { number, cells };
  }
}

/** A formula that failed, or that the program which wrote the file never worked out. */
function hasNoValue(cell: XmlElement): boolean {
  const { t: type } = cell.attributes;
  if (type === 'e') return true;
  return type !== 'str' && childAt(cell, 'f') !== undefined && !textOf(childAt(cell, 'v'));
}

/** Undefined if it points to a shared string that is not there. */
function valueOf(
  cell: XmlElement,
  { strings, stringCount, numberWriters }: Workbook,
): string | undefined {
  const { t: type = 'n', s: style = '0' } = cell.attributes;
  if (type === 'inlineStr') return richText(childAt(cell, 'is'));
  const value = textOf(childAt(cell, 'v'));
  if (value === '') return '';
  if (type === 's') return Number(value) < stringCount ? strings.get(Number(value)) : undefined;
  if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  if (type === 'd') return value.replace(/T.*/, '');
  if (type !== 'n' || !Number.isFinite(Number(value))) return unescape(value);
  return (numberWriters[Number(style)] ?? showPlainly)(Number(value));
}

/** Its runs, without the phonetic guides beside them. */
export function richText(item: XmlElement | undefined): string {
  const runs = [item, ...childElements(item, 'r')];
  return unescape(runs.map((run) => textOf(childAt(run, 't'))).join(''));
}

function unescape(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

function rowNumber(reference = ''): number | undefined {
  return /^[1-9]\d{0,6}$/.test(reference) ? Number(reference) : undefined;
}

function columnIndex(reference = ''): number | undefined {
  const [letters] = /^[A-Z]{1,3}/.exec(reference) ?? [];
  if (!letters) return undefined;
  return Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
