import { wordsOf } from '../../description/text.js';

const LONGEST_WORD = 100;

/** A word from `wordsOf`, quoted for a tsvector or a tsquery. Such words need no escaping. */
export function lexeme(word: string): string {
  return `'${shorten(word)}'`;
}

/** The same word in an ancestor's title. */
export function contextLexeme(word: string): string {
  return `'^${shorten(word)}'`;
}

/** A reference code, whatever its slashes, dots, hyphens and spaces. */
export function codeKey(code: string | undefined): string | undefined {
  return shorten(wordsOf(code ?? '').join(' ')) || undefined;
}

function shorten(text: string): string {
  return text.length > LONGEST_WORD ? Array.from(text).slice(0, LONGEST_WORD).join('') : text;
}
