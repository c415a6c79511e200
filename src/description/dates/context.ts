import { has, is, type Token } from './token.js';

const WORD: Token = { kind: 'word' };

/** Settles the tokens whose meaning depends on their neighbours. */
export function readInContext(tokens: Token[]): Token[] {
  const joined = tokens.filter((_, index) => !isIdle(tokens, index));
  const read = joined.flatMap((token, index) => reread(token, index, joined));
  return readShortYears(read);
}

/** A second hyphen, the hyphen of "mid-19th-century" or "pre-1900", or the "a" of "anterior a". */
function isIdle(tokens: Token[], index: number): boolean {
  if (!is(tokens[index], 'dash', 'to')) return false;
  const previous = tokens[index - 1];
  const next = tokens[index + 1];
  if (is(previous, 'third')) return !is(next, 'third');
  return is(previous, 'dash', 'before', 'after', 'until') || isCenturyAfterNumeral(previous, next);
}

function isCenturyAfterNumeral(previous: Token | undefined, next: Token | undefined): boolean {
  return is(previous, 'ordinal') && is(next, 'century');
}

function reread(token: Token, index: number, tokens: Token[]): Token[] {
  const previous = tokens[index - 1];
  const next = tokens[index + 1];
  switch (token.kind) {
    case 'centuryInitial': {
      const isCentury = is(next, 'roman') || is(previous, 'roman', 'ordinal');
      return isCentury ? [{ kind: 'century' }] : [];
    }
    case 'otherEra':
      // "Vancouver, BC" is a place, and "1900 a c. 1910" a range.
      if (!is(previous, 'year', 'number', 'roman', 'century', 'garbled')) return [WORD];
      return is(previous, 'year') && is(next, 'year') ? [{ kind: 'to' }] : [token];
    case 'month':
      return isPartOfName(previous, next) ? [WORD] : [token];
    case 'roman':
      // "Carlos III".
      return is(previous, 'word') && !is(next, 'century', 'centuryInitial') ? [WORD] : [token];
    case 'measure':
      return [WORD];
    case 'year':
    case 'garbled':
      return is(next, 'measure') ? [] : [token];
    case 'number':
      return isQuantity(previous, next) && !endsCharterDate(tokens, index) ? [] : [token];
    default:
      return [token];
  }
}

/** "Mar del Plata", "Viña del Mar". */
function isPartOfName(previous: Token | undefined, next: Token | undefined): boolean {
  if (is(previous, 'number', 'ordinal', 'year', 'dash', 'to')) return false;
  return is(next, 'word') || (is(previous, 'word') && is(next, 'and'));
}

/** "3 copies", or the day before a misspelt month. */
function isQuantity(previous: Token | undefined, next: Token | undefined): boolean {
  return is(next, 'word', 'measure') && !is(previous, 'month', 'dash', 'to', 'century', 'years');
}

/** The day in "1812, marzo, 19. Cádiz", the form in which charters are dated. */
function endsCharterDate(tokens: Token[], index: number): boolean {
  return is(tokens[index - 3], 'and') && is(tokens[index - 2], 'month');
}

/**
 * A number under 1000 is more often a page, a box or half a year than a year. It is one from 500
 * on, at the head of a text that is all date; below that it needs its era.
 */
function readShortYears(tokens: Token[]): Token[] {
  let mayBeYear = !has(tokens, 'word');
  const hasEra = has(tokens, 'commonEra') && !has(tokens, 'century');
  const hasDays = has(tokens, 'month');

  return tokens.flatMap((token): Token[] => {
    if (token.kind === 'commonEra') return [];
    if (is(token, 'year', 'date')) mayBeYear = false;
    if (token.kind !== 'number') return [token];
    const isLong = token.digits === 3;
    const isYear = hasEra ? token.value > 0 && (isLong || !hasDays) : token.value >= 500;
    if (mayBeYear && isYear) return [{ kind: 'year', value: token.value }];
    return [isLong ? { kind: 'garbled' } : token];
  });
}
