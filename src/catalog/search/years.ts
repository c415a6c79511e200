import { anyOf, everyOf, tag } from './lexemes.js';

/*
 * A coarse index of years, which leaves few rows to check. Dates are tagged with the centuries
 * that they touch and, unless they run long, with the decades.
 */

export interface Years {
  from?: number;
  to?: number;
}

const LAST_YEAR = 2100;
const MOST_DECADES = 6;
const LONG = tag('long');

function periods(name: string, length: number, { from = 0, to = LAST_YEAR }: Years): string[] {
  const periodOf = (year: number): number => Math.floor(Math.min(year, LAST_YEAR) / length);
  const tags = [];
  for (let period = periodOf(from); period <= periodOf(to); period++) tags.push(tag(name, period));
  return tags;
}

export function yearTagsOf(years: Years): string[] {
  const decades = periods('decade', 10, years);
  return [...periods('century', 100, years), ...(decades.length > MOST_DECADES ? [LONG] : decades)];
}

/** A tsquery that all dates overlapping these years meet, and not many others. */
export function nearYears(years: Years): string {
  const centuries = anyOf(periods('century', 100, years));
  const decades = periods('decade', 10, years);
  return decades.length > MOST_DECADES
    ? centuries
    : anyOf([...decades, everyOf([LONG, centuries])]);
}
