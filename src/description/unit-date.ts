import { parseDateText } from './dates/parse.js';
import { type DateRange, formatIsoRange, yearsOf } from './dates/range.js';
import type { UnitDate } from './description.js';

/** A date from its text and, if the source gives one, its normal form. Either may be missing. */
export function unitDate(text: string, normal?: DateRange): UnitDate | undefined {
  const shown = text || (normal && formatIsoRange(normal));
  if (!shown) return undefined;
  return { text: shown, ...(normal ?? parseDateText(text).range) };
}

/** The first and last years that any of the dates names. */
export function yearSpan(dates: UnitDate[] = []): { from: number; to: number } | undefined {
  const years = dates
    .flatMap((date) => Object.values(yearsOf(date)))
    .filter((year) => typeof year === 'number')
    .sort((a, b) => a - b);
  const [from, to] = [years[0], years.at(-1)];
  return from === undefined || to === undefined ? undefined : { from, to };
}
