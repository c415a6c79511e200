import { endsAfter, isReversed, toBound } from './calendar.js';
import type { Mention } from './mentions.js';
import type { DateRange } from './range.js';

interface Span {
  start: string;
  end: string;
  open?: Mention['open'];
}

/**
 * The narrowest range that holds every mention. There is none if part of a date cannot be read or
 * a range runs backwards, since the rest would give a wrong one.
 */
export function envelopeOf(mentions: Mention[]): DateRange | undefined {
  const spans: Span[] = [];
  for (const [index, mention] of mentions.entries()) {
    const span = spanOf(mention);
    if (!span) {
      if (isStrayNumber(mention, mentions[index + 1])) continue;
      return undefined;
    }
    const previous = spans.at(-1);
    if (previous && mention.link === 'range') {
      if (isReversed(previous.start, span.end)) return undefined;
      // "From 1950 to 1960" and "before 1900-1920" both have two ends.
      previous.open = span.open === 'end' ? 'end' : undefined;
      previous.end = span.end;
    } else {
      spans.push(span);
    }
  }
  if (spans.length === 0) return undefined;

  const first = spans.reduce((a, b) => (b.start < a.start ? b : a));
  const last = spans.reduce((a, b) => (endsAfter(b.end, a.end) ? b : a));
  if (first.open === 'start') return { end: last.end };
  if (last.open === 'end') return { start: first.start };
  return { start: first.start, end: last.end };
}

function spanOf({ year, month, day, lastYear, open }: Mention): Span | undefined {
  if (year === undefined || (day !== undefined && day > 31)) return undefined;
  // A day that the month lacks may be Julian (29 February 1700) or a slip; the month stands.
  const start = toBound(year, month, day) ?? toBound(year, month);
  const end = lastYear === undefined ? start : toBound(lastYear);
  return start === undefined || end === undefined ? undefined : { start, end, open };
}

/** A lone number that is no end of a range: "1950 (2)". */
function isStrayNumber(mention: Mention, next: Mention | undefined): boolean {
  const isLone = mention.year === undefined && mention.month === undefined;
  return isLone && mention.link !== 'range' && next?.link !== 'range';
}
