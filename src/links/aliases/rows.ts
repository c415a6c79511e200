import { comparable, tidyLine } from '../../description/text.js';
import { FileRefusal } from '../../formats/notice.js';
import { readTables } from '../../formats/sheet/tables.js';
import type { Environment } from '../../platform/environment.js';

/** An alias as someone gave it. */
export interface AliasRow {
  old: string;
  new: string;
  worksheet?: string;
  row?: number;
}

const HEADINGS = {
  old: /^(old|antigu[oa]|anterior|viej[oa])( |$)| (antigu[oa]|anterior)$/,
  new: /^(new|nuev[oa])( |$)| nuev[oa]$/,
};

function recognise(heading: string): 'old' | 'new' | undefined {
  const words = comparable(heading);
  if (words.split(' ').length > 3) return undefined;
  return HEADINGS.old.test(words) ? 'old' : HEADINGS.new.test(words) ? 'new' : undefined;
}

/** Streams the rows of each worksheet that has both columns. */
export async function* readAliasRows(
  path: string,
  { fileBytes, xml: limits }: Environment['limits'],
  onProgress?: (share: number) => void,
): AsyncGenerator<AliasRow> {
  const options = { recognise, fileBytes, limits, warn: () => undefined, onProgress };
  let hasColumns = false;
  for await (const { header, worksheet, rows } of readTables(path, options)) {
    const columns = header?.cells.map(recognise) ?? [];
    const [from, to] = [columns.indexOf('old'), columns.indexOf('new')];
    if (from < 0 || to < 0) continue;
    if (columns.filter(Boolean).length > 2) {
      throw new FileRefusal({ key: 'links.rows.manyColumns', worksheet, row: header?.number });
    }
    hasColumns = true;
    for await (const { number, cells } of rows) {
      const [old, target] = [tidyLine(cells[from] ?? ''), tidyLine(cells[to] ?? '')];
      if (old || target) yield { old, new: target, worksheet, row: number };
    }
  }
  if (!hasColumns) throw new FileRefusal({ key: 'links.rows.noColumns' });
}
