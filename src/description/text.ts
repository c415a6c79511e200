/** Controls, non-characters and lone surrogates: XML cannot carry them, nor PostgreSQL U+0000. */
const UNSTORABLE = /[^\t-\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** Most text needs no more than trimming, and this is the quick way to tell. */
const UNTIDY = /[^ -\uD7FF]| {2}/;

export function tidyLine(text: string): string {
  if (!UNTIDY.test(text)) return text.trim();
  return text
    .replace(UNSTORABLE, '')
    .replace(/[\t-\r ]+/g, ' ')
    .trim();
}

/** Keeps line breaks, and one blank line between paragraphs. */
export function tidyProse(text: string): string {
  if (!UNTIDY.test(text)) return text.trim();
  return text
    .split(/\r\n|[\n-\r]/)
    .map(tidyLine)
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

export function paragraphsOf(prose: string | undefined): string[] {
  return prose?.split('\n\n') ?? [];
}

/** Letters that Unicode does not decompose into a plain letter and a mark. */
const PLAIN_LETTERS = new Map(
  Object.entries({
    ß: 'ss',
    æ: 'ae',
    œ: 'oe',
    ø: 'o',
    ł: 'l',
    đ: 'd',
    ð: 'd',
    þ: 'th',
    ħ: 'h',
    ı: 'i',
    ς: 'σ',
  }),
);
const SPECIAL_LETTER = new RegExp(`[${[...PLAIN_LETTERS.keys()].join('')}]`, 'g');

/** Accents, Hebrew and Arabic points, and soft hyphens. Indic vowel signs are letters, and stay. */
const MARK = /[\u0300-\u036f]|[\u0591-\u05bd\u05bf\u05c1\u05c2]|[\u064b-\u065f]|\u00ad/g;

/** Text without its case, accents and ligatures, for comparing. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(MARK, '')
    .replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS.get(letter) ?? letter);
}

const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const BEYOND_LATIN = /[^\t-\u017f\u2000-\u206f]/;
const foldedSigns = new Map<string, string>();

function foldSign(sign: string): string {
  const folded = foldedSigns.get(sign) ?? fold(sign).replace(/[^\p{L}\p{M}\p{N}]/gu, ' ');
  foldedSigns.set(sign, folded);
  return folded;
}

/** The words of a text that folds to plain ASCII, as most do. This way is several times quicker. */
export function plainWordsOf(text: string): string[] | undefined {
  if (BEYOND_LATIN.test(text)) return undefined;
  const folded = text.replace(/[^\t-~]/g, foldSign);
  return /[^\t-~]/.test(folded) ? undefined : (folded.toLowerCase().match(/[a-z0-9]+/g) ?? []);
}

export function wordsOf(text: string): string[] {
  return plainWordsOf(text) ?? fold(text).match(WORD) ?? [];
}

/** A form in which two spellings of one name or code are equal, whatever their punctuation. */
export function comparable(text: string | undefined): string {
  return wordsOf(text ?? '').join(' ');
}

/** Links from records are shown and followed only if this holds. */
export function isWebAddress(text: string): boolean {
  return /^https?:\/\/\S/i.test(text) && URL.canParse(text);
}
