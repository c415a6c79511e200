import type { Mention } from './mentions.js';

/** Gives each mention the month and year that it shares with its neighbours. */
export function completeMentions(mentions: Mention[], yearFirst: boolean): void {
  // "March 3-5", then "3-5 March".
  for (const [previous, mention] of pairs(mentions)) {
    if (previous.endsWith === 'day' && lacksMonth(mention)) mention.month = previous.month;
  }
  for (const [mention, next] of pairs(mentions).reverse()) {
    if (lacksMonth(mention) && isDayFirst(next) && mention.year === undefined) {
      mention.month = next.month;
    }
  }

  for (const [previous, mention] of pairs(mentions)) expandShortYear(mention, previous);

  if (yearFirst) {
    for (const [previous, mention] of pairs(mentions)) {
      borrowYear(mention, previous, crossesNewYear(previous, mention) ? 1 : 0);
    }
  } else {
    for (const [mention, next] of pairs(mentions).reverse()) {
      borrowYear(mention, next, crossesNewYear(mention, next) ? -1 : 0);
    }
  }
}

function pairs(mentions: Mention[]): [Mention, Mention][] {
  const found: [Mention, Mention][] = [];
  let previous: Mention | undefined;
  for (const mention of mentions) {
    if (previous) found.push([previous, mention]);
    previous = mention;
  }
  return found;
}

function lacksMonth({ month, day }: Mention): boolean {
  return month === undefined && day !== undefined && day <= 31;
}

function isDayFirst(mention: Mention): boolean {
  return mention.day !== undefined && mention.month !== undefined;
}

/** The 44 of "1841-44", the 4 of "1853-4" and the 00 of "1899-00". */
function expandShortYear(mention: Mention, previous: Mention): void {
  const { day, dayDigits, link } = mention;
  if (day === undefined || dayDigits === undefined || previous.year === undefined) return;
  if (mention.year !== undefined || mention.month !== undefined) return;
  if (link === undefined || (link === 'list' && dayDigits === 1)) return;

  const step = 10 ** dayDigits;
  const year = previous.year - (previous.year % step) + day;
  const turnsCentury = dayDigits === 2 && year + 100 - previous.year <= 20 && link === 'range';
  if (year < previous.year && !turnsCentury) return;
  mention.year = year < previous.year ? year + 100 : year;
  mention.day = undefined;
}

/** "November-February 1950". */
function crossesNewYear(first: Mention, second: Mention): boolean {
  return second.link === 'range' && (first.month ?? 0) > (second.month ?? 12);
}

function borrowYear(mention: Mention, lender: Mention, shift: number): void {
  if (mention.year !== undefined || mention.month === undefined) return;
  if (lender.year !== undefined) mention.year = lender.year + shift;
}
