import { plainWordsOf, wordsOf } from '../../description/text.js';

/** Scripts that put no spaces between words, or that join particles to them. */
export const UNSPACED =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}' +
  '\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}';

const HAS_UNSPACED = new RegExp(`[${UNSPACED}]`, 'u');
const PIECE = new RegExp(`[${UNSPACED}]\\p{M}*|[^${UNSPACED}]+`, 'gu');

/** What readers leave out: the ʻ, ʾ, ʹ and ties of romanised names, and the Arabic stretch. */
const UNTYPED = /[\u02b9-\u02bb\u02be\u02bf\u0640]|[\ufe20-\ufe23]/g;
/** Unicode calls this apostrophe a letter. */
const APOSTROPHE = /\u02bc/g;

export function isUnspaced(text: string): boolean {
  return HAS_UNSPACED.test(text);
}

/** Folded words. In an unspaced script each character is one, and is searched for in phrases. */
export function searchWords(text: string): string[] {
  const plain = plainWordsOf(text);
  if (plain) return plain;
  const words = wordsOf(text.replace(UNTYPED, '').replace(APOSTROPHE, ' '));
  if (!isUnspaced(text)) return words;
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
