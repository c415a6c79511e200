import { wordsOf } from '../../description/text.js';

/** Scripts that put no spaces between words, or that join particles to them. */
export const UNSPACED =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}' +
  '\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}';

const HAS_UNSPACED = new RegExp(`[${UNSPACED}]`, 'u');
const PIECE = new RegExp(`[${UNSPACED}]\\p{M}*|[^${UNSPACED}]+`, 'gu');

/** Folded words. In an unspaced script each character is one, and is searched for in phrases. */
export function searchWords(text: string): string[] {
  // Indexing is mostly this, and plain ASCII needs no folding.
  if (!/[^ -~\n]/.test(text)) return text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const words = wordsOf(text);
  if (!HAS_UNSPACED.test(text)) return words;
  return words.flatMap((word) => word.normalize('NFC').match(PIECE) ?? []);
}

const MINOR_WORDS = new Set(
  `a al an and at by d da das de del dem den der des die do dos du e el en et for from het in l la
   las le les los o of on para por the to und van von y`.split(/\s+/),
);

/** An article, preposition or conjunction, which says nothing of what a unit is about. */
export function isMinor(word: string): boolean {
  return MINOR_WORDS.has(word);
}
