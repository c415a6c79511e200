/*
 * A pattern is text with blanks: {name} is any text, {name#} digits, and {name*} may hold slashes
 * in a path too. A blank ends where the text after it first appears, and no choice is ever taken
 * back, so matching is one pass over the input.
 */

interface Blank {
  name: string;
  mark: string;
  /** The text after it, in lower case. */
  until: string;
}

export interface Pattern {
  opening: string;
  blanks: Blank[];
}

export type Captures = Map<string, string>;

const BLANK = /\{([a-zA-Z]\w*)([*#]?)\}/g;

/** U+0130 alone grows in lower case, which would shift every position after it. */
export function lower(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase();
}

export function parsePattern(text: string): Pattern {
  const [opening = '', ...rest] = text.normalize('NFC').split(BLANK);
  const blanks: Blank[] = [];
  while (rest.length > 0) {
    const [name = '', mark = '', until = ''] = rest.splice(0, 3);
    blanks.push({ name, mark, until: lower(until) });
  }
  return { opening: lower(opening), blanks };
}

/** False for a stray brace, and for two blanks with nothing to tell where the first ends. */
export function isSound({ opening, blanks }: Pattern): boolean {
  const texts = [opening, ...blanks.map(({ until }) => until)];
  return !/[{}]/.test(texts.join('')) && texts.slice(1, -1).every(Boolean);
}

export function matchPattern(
  { opening, blanks }: Pattern,
  text: string,
  { isPath = false, lowered = lower(text) } = {},
): Captures | undefined {
  if (!lowered.startsWith(opening)) return undefined;
  const captures: Captures = new Map();
  let at = opening.length;
  for (const [index, { name, mark, until }] of blanks.entries()) {
    const isLast = index === blanks.length - 1;
    const end = isLast ? text.length - until.length : lowered.indexOf(until, at + 1);
    if (end <= at || !lowered.startsWith(until, end)) return undefined;
    const value = text.slice(at, end);
    if (mark === '#' && /\D/.test(value)) return undefined;
    if (mark === '' && isPath && value.includes('/')) return undefined;
    captures.set(name, value);
    at = end + until.length;
  }
  return at === text.length ? captures : undefined;
}

export function blanksOf(template: string): string[] {
  return parsePattern(template).blanks.map(({ name }) => name);
}

/** A template is written as a pattern is, and has its blanks filled. */
export function fill(
  template: string,
  valueOf: (name: string, offset: number) => string | undefined,
): string {
  return template.replace(
    BLANK,
    (_blank, name: string, _mark, offset: number) => valueOf(name, offset) ?? '',
  );
}
