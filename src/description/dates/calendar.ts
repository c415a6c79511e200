const LAST_YEAR = 2999;

/** `YYYY`, `YYYY-MM` or `YYYY-MM-DD`; undefined when the Gregorian calendar has no such date. */
export function toBound(year: number, month?: number, day?: number): string | undefined {
  if (year < 1 || year > LAST_YEAR) return undefined;
  if (month === undefined) return pad(year, 4);
  if (month < 1 || month > 12) return undefined;
  if (day === undefined) return `${pad(year, 4)}-${pad(month, 2)}`;
  if (day < 1 || day > daysIn(year, month)) return undefined;
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

/** Whether `a` ends after `b` does: 1950 ends after 1950-03. Starts compare as plain strings. */
export function endsAfter(a: string, b: string): boolean {
  return lastMoment(a) > lastMoment(b);
}

export function isReversed(start: string, end: string): boolean {
  return start > lastMoment(end);
}

function lastMoment(bound: string): string {
  return bound + '9999-12-31'.slice(bound.length);
}

function daysIn(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return isLeap ? 29 : 28;
}

function pad(value: number, width: number): string {
  return String(value).padStart(width, '0');
}
