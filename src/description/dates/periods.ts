import { has, is, type Token, type WholeDate } from './token.js';
import { LAST } from './vocabulary.js';

const LAST_CENTURY = 21;

interface Period {
  year: number;
  length: number;
  ambiguous?: boolean;
}

/** Where a part of a period starts and ends, from 0 to 1. */
interface Share {
  from: number;
  to: number;
}

/** What one phrase may learn from the rest of the text. */
interface Surroundings {
  namesCentury: boolean;
  namesDecade: boolean;
  years: number;
  decades: number;
  previous?: Period;
}

const WHOLE: Share = { from: 0, to: 1 };

/** Replaces each century, decade or part of one with its run of years. */
export function readPeriods(tokens: Token[]): Token[] {
  if (!has(tokens, 'century', 'decade', 'years', 'tens', 'third', 'fraction')) return tokens;
  const around: Surroundings = {
    namesCentury: has(tokens, 'century'),
    namesDecade: has(tokens, 'decade'),
    years: tokens.filter((token) => is(token, 'year', 'date')).length,
    decades: tokens.filter((token) => is(token, 'tens')).length,
  };

  return phrasesOf(tokens).flatMap((phrase): Token[] => {
    const { share, rest } = takeShare(phrase);
    const century = centuryIn(rest, share, around);
    const decade = decadeIn(rest, century, around);
    if (decade === 'noCentury') return [{ kind: 'noCentury' }];
    const period = decade ?? century;
    if (!period) return rest;
    around.previous = period;
    return [partOf(period, share)];
  });
}

/** Cuts the text into runs of tokens that may name one period, and single other tokens. */
function phrasesOf(tokens: Token[]): Token[][] {
  const phrases: Token[][] = [];
  let phrase: Token[] | undefined;
  for (const [index, token] of tokens.entries()) {
    const joinsThirds = is(tokens[index - 1], 'third') && is(tokens[index + 1], 'third');
    if (joinsThirds) continue;
    if (!belongsInPhrase(token)) {
      phrases.push([token]);
      phrase = undefined;
    } else if (phrase && !startsAnother(phrase, token)) {
      phrase.push(token);
    } else {
      phrase = [token];
      phrases.push(phrase);
    }
  }
  return phrases;
}

function belongsInPhrase(token: Token): boolean {
  return (
    is(token, 'year', 'month', 'number', 'ordinal', 'roman', 'tens') ||
    is(token, 'century', 'decade', 'years', 'third', 'fraction')
  );
}

/** Periods with nothing between them: "1950s 1960s", "18de en 19de eeuw", "siglo XIX (1850)". */
function startsAnother(phrase: Token[], token: Token): boolean {
  const last = phrase.at(-1);
  if (is(token, 'tens', 'year')) return is(last, 'tens', 'year', 'century', 'roman');
  return is(token, 'roman', 'ordinal') && is(last, 'roman', 'ordinal', 'year');
}

function takeShare(phrase: Token[]): { share: Share; rest: Token[] } {
  const shares: Share[] = [];
  const rest: Token[] = [];
  for (const token of phrase) {
    if (token.kind === 'third') {
      shares.push(nthShare(token.value, 3));
    } else if (token.kind === 'fraction') {
      const position = is(rest.at(-1), 'ordinal', 'number') ? valueOf(rest.pop()) : undefined;
      shares.push(fractionShare(position, token.value));
    } else {
      rest.push(token);
    }
  }
  if (shares.length === 0) return { share: WHOLE, rest };
  const from = Math.min(...shares.map((share) => share.from));
  const to = Math.max(...shares.map((share) => share.to));
  return { share: { from, to }, rest };
}

function fractionShare(position: number | undefined, parts: number): Share {
  if (position === LAST) return nthShare(parts, parts);
  if (position !== undefined && position >= 1 && position <= parts)
    return nthShare(position, parts);
  // "A mitad del siglo" is the middle.
  return position === undefined && parts === 2 ? nthShare(2, 3) : WHOLE;
}

function nthShare(position: number, parts: number): Share {
  return { from: (position - 1) / parts, to: position / parts };
}

function centuryIn(phrase: Token[], share: Share, around: Surroundings): Period | undefined {
  // "Finales del XVIII" and "fin XIXe" leave the word out.
  const isCentury = around.namesCentury || (share !== WHOLE && has(phrase, 'roman'));
  if (!isCentury || has(phrase, 'month', 'year')) return undefined;
  // In "siglos XVI-XVIII" one word serves both numerals, but in "1801-12" the 12 is no century.
  const takesNumbers = has(phrase, 'century') || around.years === 0;
  const numeral =
    phrase.findLast((token) => is(token, 'roman', 'ordinal')) ??
    phrase.findLast((token) => takesNumbers && is(token, 'number'));
  const century = valueOf(numeral);
  if (century === undefined || century < 1 || century > LAST_CENTURY) return undefined;
  return { year: century * 100 - 99, length: 100 };
}

function decadeIn(
  phrase: Token[],
  century: Period | undefined,
  around: Surroundings,
): Period | 'noCentury' | undefined {
  const tens = tensIn(phrase, around);
  if (tens === undefined) return undefined;
  if (tens >= 100) {
    // The 1800s are a century to most writers and a decade to some.
    const isHundreds = tens % 100 === 0 && tens < 2000 && has(phrase, 'tens');
    if (isHundreds && around.decades === 1) return { year: tens, length: 100, ambiguous: true };
    return { year: tens, length: 10 };
  }
  const known = has(phrase, 'century') ? century : around.previous;
  if (!known) return 'noCentury';
  return { year: known.year - (known.year % 100) + tens, length: 10 };
}

function tensIn(phrase: Token[], around: Surroundings): number | undefined {
  const written = phrase.find((token) => is(token, 'tens'));
  if (written) return valueOf(written);
  if (has(phrase, 'month')) return undefined;
  const isDecade = around.namesDecade || (has(phrase, 'years') && around.years <= 1);
  const value = valueOf(phrase.find((token) => is(token, 'year', 'number')));
  return isDecade && value !== undefined && value % 10 === 0 ? value : undefined;
}

function partOf({ year, length, ambiguous }: Period, { from, to }: Share): WholeDate {
  return {
    kind: 'date',
    year: year + Math.round(length * from),
    lastYear: year + Math.round(length * to) - 1,
    ambiguous,
  };
}

function valueOf(token: Token | undefined): number | undefined {
  return token && 'value' in token ? token.value : undefined;
}
