/** Tokens that carry nothing but their kind. */
export type Signal =
  | 'dash' // a hyphen or slash: a range, which is open if one side is empty
  | 'to' // a word that joins the two ends of a range
  | 'until' // the same, but it can also stand alone before an end
  | 'and' // a comma or word between the items of a list
  | 'before'
  | 'after'
  | 'orEarlier'
  | 'onwards'
  | 'century'
  | 'centuryInitial' // "s." or "c.", which mean other things away from a numeral
  | 'decade'
  | 'years' // makes a decade of "années 1920" but not of "années 1921-1925"
  | 'undated'
  | 'commonEra'
  | 'otherEra'
  | 'label' // introduces a reference number
  | 'measure' // follows a quantity
  | 'filler' // at home in a date, with no effect on its range
  | 'word' // no part of a date
  | 'unsure' // day and month that could be read either way round
  | 'noCentury' // a date whose year has two digits
  | 'garbled'; // digits that fit no date

/** Tokens that carry a number. */
export type Valued =
  | 'year'
  | 'month'
  | 'ordinal'
  | 'roman'
  | 'tens' // the 1950 of "1950s" or the 20 of "veinte"
  | 'fraction' // the denominator of a half, third or quarter
  | 'third'; // early (1), mid (2) or late (3)

/** A date, or a run of whole years, that needs nothing from the words around it. */
export interface WholeDate {
  kind: 'date';
  year: number;
  month?: number;
  day?: number;
  lastYear?: number;
  ambiguous?: boolean;
}

export type Token =
  | { kind: Signal }
  | { kind: Valued; value: number }
  | { kind: 'number'; value: number; digits: number }
  | { kind: 'dayAndMonth'; first: number; second: number; year: number }
  | WholeDate;

export type Kind = Token['kind'];

export function is(token: Token | undefined, ...kinds: Kind[]): boolean {
  return token !== undefined && kinds.includes(token.kind);
}

export function has(tokens: Token[], ...kinds: Kind[]): boolean {
  return tokens.some((token) => kinds.includes(token.kind));
}
