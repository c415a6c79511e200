import { completeMentions } from './complete.js';
import { readInContext } from './context.js';
import { envelopeOf } from './envelope.js';
import { findMentions, putsYearFirst } from './mentions.js';
import { readNumericDates } from './numeric.js';
import { readPeriods } from './periods.js';
import type { DateRange } from './range.js';
import { has, type Token } from './token.js';
import { tokenize } from './tokenize.js';

export interface ParsedDate {
  range?: DateRange;
  /** The text says "undated", perhaps beside a date. */
  undated: boolean;
  /** The text has several readings. The range, if there is one, holds them all. */
  ambiguous: boolean;
}

/** Longer text is prose, not a date. */
const MAX_LENGTH = 2000;

/** Reads a date as archivists write it in Spanish, English, French, Portuguese, German or Dutch. */
export function parseDateText(text: string): ParsedDate {
  const tokens = read(text);
  const range = rangeOf(tokens);
  const ambiguous =
    has(tokens, 'unsure', 'noCentury') ||
    tokens.some((token) => token.kind === 'date' && token.ambiguous === true);
  return { ...(range && { range }), undated: has(tokens, 'undated'), ambiguous };
}

/** Whether the text is a date or an "undated" phrase and nothing else, with or without a range. */
export function isOnlyDate(text: string): boolean {
  const tokens = read(text);
  if (has(tokens, 'word')) return false;
  const isDayOfMonth = has(tokens, 'month') && has(tokens, 'number', 'ordinal');
  return isDayOfMonth || has(tokens, 'year', 'date', 'undated', 'noCentury', 'otherEra');
}

function read(text: string): Token[] {
  if (text.length > MAX_LENGTH) return [];
  return readPeriods(readNumericDates(readInContext(tokenize(text))));
}

function rangeOf(tokens: Token[]): DateRange | undefined {
  if (has(tokens, 'garbled', 'noCentury', 'otherEra')) return undefined;
  const yearFirst = putsYearFirst(tokens);
  const mentions = findMentions(tokens, yearFirst);
  completeMentions(mentions, yearFirst);
  if (!has(tokens, 'unsure')) return envelopeOf(mentions);
  return envelopeOf(mentions.map((mention) => ({ ...mention, month: undefined, day: undefined })));
}
