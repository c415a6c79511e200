import { withAddresses } from '../description/uploads.js';
import { writeAround } from '../xml/write.js';
import type { FindingAidFormat, Links, ServedUnit } from './format.js';

/**
 * Streams a finding aid from batches of its units in document order, the top one first.
 * `lineEnd` follows each unit's own elements.
 */
export async function* writeFindingAid(
  format: FindingAidFormat,
  batches: AsyncIterable<ServedUnit[]> | Iterable<ServedUnit[]>,
  links: Links,
  lineEnd = '',
): AsyncGenerator<string> {
  const open: { id: string; closing: string }[] = [];

  function closeUpTo(parentId: string | null): string {
    const closed = open.splice(open.findLastIndex(({ id }) => id === parentId) + 1);
    return closed.reduce((xml, { closing }) => closing + xml, '');
  }

  function openUnit(stored: ServedUnit): string {
    const unit = withAddresses(stored, links);
    const elements = open.length === 0 ? format.frame(unit, links) : [format.component(unit)];
    const tags = elements.map(writeAround);
    open.push({ id: unit.id, closing: tags.reduce((xml, [, close]) => close + xml, '') });
    return tags.map(([start]) => start).join('') + lineEnd;
  }

  for await (const units of batches) {
    yield units.map((unit) => closeUpTo(unit.parentId) + openUnit(unit)).join('');
  }
  yield closeUpTo(null) + lineEnd;
}
