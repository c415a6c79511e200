import { searchWords } from './words.js';

/*
 * The index holds several vocabularies in one tsvector, told apart by a sign that no word has.
 * Unlike a weight, a sign is in the GIN index itself, so matching on it reads no rows.
 */
export const SIGNS = {
  /** All of a unit's own text but its title. */
  text: '',
  title: '+',
  /** Its ancestors' titles. */
  context: '^',
  creator: '@c ',
  subject: '@s ',
  genre: '@g ',
  person: '@n ',
  place: '@p ',
};

/** The parts of `text`. */
export const WEIGHTS = { code: 'A', accessPoint: 'B', scope: 'C', note: 'D' };

const LONGEST = 200;

/** Quotes a word for a tsvector or a tsquery. Folded words hold nothing that needs escaping. */
export function lexeme(sign: string, word: string): string {
  return `'${sign}${shorten(word)}'`;
}

/** Something true of a unit, such as its level or an ancestor's id. */
export function tag(name: string, value: string | number = ''): string {
  return keyTag(name, typeof value === 'number' ? String(value) : keyOf(value));
}

/** The same, for a value that has been through `keyOf`. */
export function keyTag(name: string, key: string): string {
  return lexeme(`#${name} `, key);
}

/** The same for values that differ only in case, accents or punctuation. */
export function keyOf(value: string): string {
  return shorten(searchWords(value).join(' '));
}

export function anyOf(queries: string[]): string {
  return `(${queries.join(' | ')})`;
}

export function everyOf(queries: string[]): string {
  return `(${queries.join(' & ')})`;
}

export function shorten(text: string, longest = LONGEST): string {
  if (text.length <= longest) return text;
  return text.slice(0, longest).replace(/[\uD800-\uDBFF]$/, '');
}
