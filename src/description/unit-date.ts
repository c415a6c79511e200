import { parseDateText } from './dates/parse.js';
import { type DateRange, formatIsoRange } from './dates/range.js';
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
  let [from, to] = [Infinity, -Infinity];
  for (const { start, end } of dates) {
    for (const bound of [start, end]) {
      if (bound === undefined) continue;
      from = Math.min(from, Number(bound.slice(0, 4)));
      to = Math.max(to, Number(bound.slice(0, 4)));
    }
  }
  return from <= to ? { from, to } : undefined;
}
