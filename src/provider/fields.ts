import { tidyLine } from '../description/text.js';
import { Refusal } from '../platform/refusal.js';

/* The checks that the provider's forms share. */

const LONGEST_LINE = 300;

export function shortLine(typed: string): string {
  const line = tidyLine(typed);
  if (line.length <= LONGEST_LINE) return line;
  throw new Refusal('provider.refusals.tooLong', { start: line.slice(0, 30), most: LONGEST_LINE });
}

/** No more than the schema of OAI-PMH asks of `adminEmail`. */
export function emailAddress(typed: string): string {
  const email = shortLine(typed);
  if (/^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(email)) return email;
  throw new Refusal('provider.refusals.badEmail', { email });
}

/** The items of a list, however a person separates them. */
export function itemsOf(typed: string): string[] {
  return [...new Set(typed.split(/[\s,;]+/).filter(Boolean))];
}

export function wholeNumber(typed: string, most: number, refusal: string): number {
  const number = /^\d+$/.test(typed.trim()) ? Number(typed) : 0;
  if (number >= 1 && number <= most) return number;
  throw new Refusal(refusal, { most });
}
