import type { Token } from './token.js';
import { SIGNAL_WORDS, VALUED_WORDS } from './vocabulary.js';

/** A tree of phrases, a word to a branch. */
interface Phrases {
  token?: Token;
  next: Map<string, Phrases>;
}

const UNITS = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];
const ROMAN = /^(x{0,2})(ix|iv|v?i{0,3})(?:e|eme|ieme|o)?$/;

const root: Phrases = { next: new Map() };
for (const [kind, entries] of SIGNAL_WORDS) learn(entries, { kind });
for (const [kind, value, entries] of VALUED_WORDS) learn(entries, { kind, value });

/** The meaning of the longest known phrase that starts at `from`, and how many words it has. */
export function lookUp(words: (string | Token)[], from: number): { token: Token; length: number } {
  let found: { token: Token; length: number } | undefined;
  let branch: Phrases | undefined = root;
  for (let length = 1; branch; length++) {
    const word = words[from + length - 1];
    branch = typeof word === 'string' ? branch.next.get(word) : undefined;
    if (branch?.token) found = { token: branch.token, length };
  }
  if (found) return found;
  const word = words[from] ?? '';
  return { token: typeof word === 'string' ? romanOrWord(word) : word, length: 1 };
}

function romanOrWord(word: string): Token {
  const [, tens = '', units = ''] = ROMAN.exec(word) ?? [];
  const value = tens.length * 10 + UNITS.indexOf(units);
  return value > 0 ? { kind: 'roman', value } : { kind: 'word' };
}

function learn(entries: string, token: Token): void {
  for (const entry of entries.split(',')) {
    let branch = root;
    for (const word of entry.match(/\p{L}+|\S/gu) ?? []) {
      const next = branch.next.get(word) ?? { next: new Map<string, Phrases>() };
      branch.next.set(word, next);
      branch = next;
    }
    branch.token = token;
  }
}
