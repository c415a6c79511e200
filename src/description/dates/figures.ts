import { toBound } from './calendar.js';
import { lookUp } from './lexicon.js';
import type { Token } from './token.js';

/** In free text, a later year is a typing error or a reference number. */
const LAST_LIKELY_YEAR = 2100;

interface Shape {
  pattern: RegExp;
  read: (groups: string[]) => Token;
}

const GARBLED: Token = { kind: 'garbled' };

/** The ways of writing something that starts with a digit. The first that fits is taken. */
const SHAPES: Shape[] = [
  {
    // 1924-02-01, 1924/02/01, 1924-02-01T10:30:00Z
    pattern: /(\d{4})([-/.])(\d\d?)\2(\d\d?)(?:t[\d:.]+(?:z|[+-]\d\d:\d\d)?)?(?!\d)/y,
    read: ([year, , month, day]) => wholeDate(Number(year), Number(month), Number(day)),
  },
  {
    // 19240201
    pattern: /(?<![^/-])(1[1-9]\d\d|20\d\d)(\d\d)(\d\d)(?![^/-])/y,
    read: ([year, month, day]) => wholeDate(Number(year), Number(month), Number(day)),
  },
  {
    // 01/02/1924, 1. 2. 1924
    pattern: /(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})(?!\d)/y,
    read: ([first, , second, year]) => dayAndMonth(Number(first), Number(second), Number(year)),
  },
  {
    // 1-II-1924, 01-Feb-1924
    pattern: /(\d\d?)([-/. ]) ?([ivx]{1,4}|(?<=[-/])[a-z]{3,10})\2 ?(\d{4})(?!\d)/y,
    read: ([day, , month, year]) => wholeDate(Number(year), monthNamed(month), Number(day)),
  },
  {
    // 1924-Feb-01
    pattern: /(\d{4})([-/])([a-z]{3,10})\2(\d\d?)(?!\d)/y,
    read: ([year, , month, day]) => wholeDate(Number(year), monthNamed(month), Number(day)),
  },
  {
    // 3-21-61
    pattern: /\d\d?([-/.])\d\d?\1\d\d(?!\d)/y,
    read: () => ({ kind: 'noCentury' }),
  },
  {
    // 10:30
    pattern: /\d\d?:\d\d(?::\d\d)?(?: ?[ap]\.?m\b)?/y,
    read: () => ({ kind: 'filler' }),
  },
  {
    // 1.936, as years were long written in Spanish
    pattern: /(1\.[5-9]\d\d|2\.0\d\d)(?!\d|\.\d)/y,
    read: ([year = '']) => plainNumber(year.replace('.', '')),
  },
  {
    // 02.1924
    pattern: /(\d\d?)\.(\d{4})(?!\d|\.\d)/y,
    read: ([month, year]) => wholeDate(Number(year), Number(month), 0),
  },
  {
    // The 15.3. of 15.3.-20.4.1924
    pattern: /\d\d?(?:\.\d\d?\.|\/\d\d?)(?= ?(?:-|bis))/y,
    read: () => ({ kind: 'unsure' }),
  },
  {
    // 2001.15, 12.4.7.1
    pattern: /\d+(?:[._]\d+)+/y,
    read: () => GARBLED,
  },
  {
    // 190-, 190?, 190x
    pattern: /(1\d\d|20\d)(?:[?_xu*](?![a-z\d])|-(?! ?\d)|\.(?=[\]?]))/y,
    read: ([known]) => yearsFrom(Number(known) * 10, 10),
  },
  {
    // 18--, 18??, 18xx, [18-]
    pattern: /(1\d|20)(?:[-?_xu*.]{2}(?<!\.-)(?! ?\d|[a-z])|-(?=\]))/y,
    read: ([known]) => yearsFrom(Number(known) * 100, 100),
  },
  {
    // 1950s, 1950's, 1950er, 50s
    pattern: /((?:1\d|20)\d0|[1-9]0)(?:'?s|er)(?![a-z])/y,
    read: ([tens]) => ({ kind: 'tens', value: Number(tens) }),
  },
  {
    // 1.º, 1ro, 19th, 1er, 19ème, 18ten, 18de
    pattern: /(\d\d?)(?:\.?(?:[oa]|er)|[rd][oa]|st|nd|rd|th|d|e|i?eme|e?re|te[nrs]?|de|ste)\b/y,
    read: ([position]) => ({ kind: 'ordinal', value: Number(position) }),
  },
  {
    // 1924, 12
    pattern: /(\d+)(?=([a-z]*))/y,
    read: ([digits = '', letters = '']) =>
      isCode(digits, letters) ? GARBLED : plainNumber(digits),
  },
];

/** Reads the figures that start at `from`, where `text` has a digit. */
export function readFigures(text: string, from: number): { token: Token; end: number } {
  for (const { pattern, read } of SHAPES) {
    pattern.lastIndex = from;
    const match = pattern.exec(text);
    if (match) return { token: read(match.slice(1)), end: pattern.lastIndex };
  }
  return { token: GARBLED, end: from + 1 };
}

function plainNumber(digits: string): Token {
  const value = Number(digits);
  if (digits.length < 4) return { kind: 'number', value, digits: digits.length };
  return digits.length === 4 && isLikelyYear(value) ? { kind: 'year', value } : GARBLED;
}

/** 1923b, but not 1923ca. */
function isCode(digits: string, letters: string): boolean {
  if (digits.length < 4 || letters === '') return false;
  return letters.length === 1 || lookUp([letters], 0).token.kind === 'word';
}

/** A month or day of 0 is unknown. */
function wholeDate(year: number, month: number, day: number): Token {
  if (!isLikelyYear(year) || day > 31) return GARBLED;
  if (month === 0) return { kind: 'date', year };
  if (toBound(year, month) === undefined) return GARBLED;
  return { kind: 'date', year, month, day: day || undefined };
}

function dayAndMonth(first: number, second: number, year: number): Token {
  if (first === 0 || second === 0) return wholeDate(year, first + second, 0);
  const isPossible = Math.min(first, second) <= 12 && Math.max(first, second) <= 31;
  return isPossible && isLikelyYear(year) ? { kind: 'dayAndMonth', first, second, year } : GARBLED;
}

/** The month that a name or a Roman numeral stands for, or one that no calendar has. */
function monthNamed(name = ''): number {
  const { token } = lookUp([name], 0);
  return token.kind === 'month' || token.kind === 'roman' ? token.value : -1;
}

function yearsFrom(year: number, length: number): Token {
  return { kind: 'date', year, lastYear: year + length - 1 };
}

function isLikelyYear(year: number): boolean {
  return year >= 500 && year <= LAST_LIKELY_YEAR;
}
