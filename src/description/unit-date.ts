import { parseDateText } from './dates/parse.js';
import { type DateRange, formatIsoRange, yearsOf } from './dates/range.js';
import type { UnitDate } from './description.js';

/** A date from its text and, if the source gives one, its normal form. Either may be missing. */
export function unitDate(text: string, normal?: DateRange): UnitDate | undefined {
  const shown = text || (normal && formatIsoRange(normal));
  if (!shown) return undefined;
  if (normal?.start && normal.end) return { text: shown, ...normal };
  // Exporters write "1951-04-05/" for a single day, so a closed range in the text counts for more.
  const { range } = parseDateText(text);
  return { text: shown, ...(range?.start && range.end ? range : (normal ?? range)) };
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
