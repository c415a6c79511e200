import { parseIsoRange } from '../../description/dates/range.js';
import type { UnitDate } from '../../description/description.js';
import { unitDate } from '../../description/unit-date.js';
import { childElements, textAt, type XmlElement } from '../../xml/element.js';
import { withoutTime } from '../collect.js';

/** The dates that tell of the thing itself, each with its event if that is not creation. */
export const DATE_EVENTS = new Map([
  ['dateCreated', undefined],
  ['dateIssued', 'publication'],
  ['copyrightDate', 'copyright'],
  ['dateOther', undefined],
]);

export function datesIn(originInfo: XmlElement): UnitDate[] {
  const { eventType, displayLabel } = originInfo.attributes;
  const type = displayLabel === 'inclusive' || displayLabel === 'bulk' ? displayLabel : undefined;
  return [...DATE_EVENTS].flatMap(([name, event]) =>
    datesOfKind(childElements(originInfo, name)).map((date): UnitDate => ({
      ...date,
      type,
      event: eventType ?? event,
    })),
  );
}

/** One date is often given several times: in words, encoded, and as its two ends. */
function datesOfKind(elements: XmlElement[]): UnitDate[] {
  const worded: string[] = [];
  const coded: string[] = [];
  for (const element of elements) {
    const { point, encoding } = element.attributes;
    const value = withoutTime(textAt(element) ?? '');
    if (!value) continue;
    if (point === 'start') coded.push(`${value}/`);
    else if (point === 'end')
      coded.push((coded.at(-1)?.endsWith('/') ? (coded.pop() ?? '') : '/') + value);
    else (encoding ? coded : worded).push(value);
  }

  const isPaired = worded.length === coded.length;
  const texts = worded.length > 0 ? worded : coded.map(wordingOf);
  return texts.flatMap((text, index) => {
    const normal = isPaired || worded.length === 0 ? coded[index] : undefined;
    return unitDate(text, parseIsoRange(normal ?? text)) ?? [];
  });
}

function wordingOf(coded: string): string {
  const [start = '', end = start] = coded.split('/');
  if (start === end) return start;
  return coded.includes('-') ? `${start || '..'}/${end || '..'}` : `${start}-${end}`;
}
