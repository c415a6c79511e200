import type { ReadUnit } from '../formats/format.js';
import { type ReadOptions, readUnits } from '../formats/read.js';
import type { ReadReport } from '../formats/report.js';
import { inEnglish } from '../platform/wording.js';
import type { Bytes } from '../xml/encoding.js';
import type { Unit } from './types.js';
import { idGiver, withoutUndefined } from './units.js';

/** The units of a document or, given its `identifier`, of an OAI-PMH record. */
export async function readXml(bytes: Bytes, options: ReadOptions): Promise<Unit[]> {
  const read: ReadUnit[] = [];
  for await (const unit of readUnits(bytes, options)) read.push(unit);
  read.sort((a, b) => a.number - b.number);

  const { identifier } = options;
  const giveId = idGiver(read.map(({ xmlId }) => xmlId));
  const ids = new Map<number | undefined, string>();
  return read.map(({ number, parentNumber, description, place, ...unit }, index) => {
    const own = giveId(index);
    const id = identifier ? identifier + (index > 0 ? `#${own}` : '') : own;
    ids.set(number, id);
    return withoutUndefined<Unit>({
      id,
      parentId: ids.get(parentNumber) ?? place?.parentIdentifier ?? null,
      ...description,
      status: unit.draft ? 'draft' : 'published',
      position: place?.position,
      url: unit.pageUrl,
      internal: unit.internal,
    });
  });
}

export function warningsIn(report: ReadReport): string[] {
  const values = { elements: report.listUnmapped() };
  const unmapped = values.elements ? [inEnglish({ key: 'importer.unmapped', values })] : [];
  return [...report.warnings, ...unmapped];
}
