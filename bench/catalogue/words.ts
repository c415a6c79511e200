import { type Random, zipf } from './random.js';

export const VOCABULARY_SIZE = 200_000;

const SYLLABLES = 'bcdfglmnprstvz'
  .split('')
  .flatMap((consonant) => 'aeiou'.split('').map((vowel) => consonant + vowel));
const ENDINGS = ['r', 'l', 'nte', 'd', 'n', 'ción', 'do', 'ra', 'lla', 'nto', 'z'];

/** The invented word of this rank. As in a language, the common ones are short and some have accents. */
export function wordAt(rank: number): string {
  let stem = '';
  for (let rest = rank + 1; rest > 0; rest = Math.floor((rest - 1) / SYLLABLES.length)) {
    stem += SYLLABLES[(rest - 1) % SYLLABLES.length] ?? '';
  }
  return stem + (ENDINGS[rank % ENDINGS.length] ?? '');
}

const WORDS = Array.from({ length: VOCABULARY_SIZE }, (_, rank) => wordAt(rank));

export function sentence(random: Random, length: number): string {
  const words = Array.from({ length }, () => WORDS[zipf(random, VOCABULARY_SIZE)]);
  return capitalised(words.join(' '));
}

/** One of `size` names of two words, from a stretch of the vocabulary that starts at `first`. */
export function name(random: Random, first: number, size: number): string {
  return nameAt(first + zipf(random, size));
}

export function nameAt(rank: number): string {
  return [wordAt(rank), wordAt(1000 + (rank % 997))].map(capitalised).join(' ');
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
