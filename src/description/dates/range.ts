import { isReversed, toBound } from './calendar.js';

/**
 * Inclusive bounds, each `YYYY`, `YYYY-MM` or `YYYY-MM-DD` and as precise as its source.
 * A single date has two equal bounds; an open range has one.
 */
export interface DateRange {
  start?: string;
  end?: string;
}

const NO_BOUND = /^(?:\.\.|(?:0000|9999)(?:-?\d\d){0,2}|0?)$/;
const TIME = /(?<=\d\d-?\d\d-?\d\d)[T ]\d\d(?::?\d\d){0,2}(?:[.,]\d+)? ?(?:Z|[+-]\d\d:?\d{0,2})?$/i;
const ISO_DATE = /^(\d{4})(?:(-?)(\d\d)(?:\2(\d\d))?)?$/;

/** Reads an ISO 8601 date or interval, as in EAD's `normal` and `standarddate` or in dc:date. */
export function parseIsoRange(value: string): DateRange | undefined {
  const sides = value.split('/', 3).map((side) => side.trim().replace(TIME, ''));
  if (sides.length > 2) return undefined;
  const [first = '', last = first] = sides;

  const start = parseBound(first);
  const end = parseBound(last);
  if (start && end) return isReversed(start, end) ? undefined : { start, end };
  if (start && NO_BOUND.test(last)) return { start };
  if (end && NO_BOUND.test(first)) return { end };
  return undefined;
}

/** One date, `a/b`, or an open interval as ISO 8601-2 writes it: `a/..` or `../b`. */
export function formatIsoRange({ start, end }: DateRange): string | undefined {
  if (start === end) return start;
  return `${start ?? '..'}/${end ?? '..'}`;
}

/** AtoM writes an unknown month or day as 00. */
function parseBound(text: string): string | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const [, year, , month = '00', day = '00'] = match;
  return toBound(Number(year), Number(month) || undefined, Number(day) || undefined);
}
