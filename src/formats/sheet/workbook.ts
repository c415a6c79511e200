import path from 'node:path';
import { getFormatFromId } from 'numfmt';
import { childElements } from '../../xml/element.js';
import { FileRefusal } from '../notice.js';
import { numberWriter } from './numbers.js';
import { SharedStrings } from './shared-strings.js';
import type { SheetOptions, Worksheet } from './sheet.js';
import { readRows, richText } from './worksheet.js';
import { damaged, openPackage, type Package } from './zip.js';

/* Office Open XML workbooks (ECMA-376, part 1, section 18). */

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
    const partOfType = (type: string): string | undefined =>
      relations.find((relation) => relation.type === type)?.target;

    const listed = await all(parts.elements(main, ['workbookPr', 'sheet']));
    const is1904 = listed.some(({ attributes }) => /^(1|true)$/.test(attributes.date1904 ?? ''));
    const styles = partOfType('styles');
    const patterns = styles ? await numberPatterns(parts, styles) : [];
    const numberWriters = patterns.map((pattern) => numberWriter(pattern, is1904));
    const stringCount = await readStrings(parts, partOfType('sharedStrings'), strings);

    const workbook = { parts, strings, stringCount, numberWriters, given: 0 };
    for (const { attributes } of listed.filter(({ name }) => name === 'sheet')) {
      const { id, name = '', state = 'visible' } = attributes;
      const part = relations.find((relation) => relation.id === id)?.target;
      if (state !== 'visible') options.warn?.({ key: 'sheets.file.hidden', worksheet: name });
      else if (part) yield { name, rows: readRows(workbook, name, part, options) };
      else throw damaged(`${main}: a worksheet is missing`);
    }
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
  if (!parts.has(listing)) return [];
  const relations = await all(parts.elements(listing, ['Relationship']));
  return relations.map(({ attributes: { Id: id, Type = '', Target = '' } }) => ({
    id,
    type: path.posix.basename(Type),
    target: Target.startsWith('/') ? Target.slice(1) : path.posix.join(dir, Target),
  }));
}

/** Tells how many there are. A workbook without texts may name a list that it lacks. */
async function readStrings(
  parts: Package,
  part: string | undefined,
  into: SharedStrings,
): Promise<number> {
  let count = 0;
  if (!part || !parts.has(part)) return count;
  for await (const item of parts.elements(part, ['si'])) {
    into.add(richText(item));
    count++;
  }
  return count;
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

async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}
