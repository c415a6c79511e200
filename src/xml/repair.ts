import { decodeHTMLStrict } from 'entities';

/** What can be put right in a harvested reply without guessing. Imported files get none of this. */
export type Repair =
  | 'encoding'
  | 'compression'
  | 'illegalCharacter'
  | 'ampersand'
  | 'htmlEntity'
  | 'innerDeclaration'
  | 'noiseBefore'
  | 'noiseAfter';

/* The patterns here read UTF-8 as Latin-1, one character to a byte. */

export const ILLEGAL_CHARACTER = String.raw`[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]`;

const NUMERIC = String.raw`#(?:\d{1,10}|[xX][\da-fA-F]{1,10});`;
const HIGH_SURROGATE = String.raw`#(?:5[56]\d{3}|[xX][dD][89abAB][\da-fA-F]{2});`;

/** An "&" that does not start one of XML's five entities, with the reference that it may start. */
export const DOUBTFUL_REFERENCE = `&(?!amp;|lt;|gt;|quot;|apos;)(?:${HIGH_SURROGATE}&${NUMERIC}|${NUMERIC}|\\w{1,32};)?`;

export const INNER_DECLARATION = String.raw`<\?xml\s[^<>]{0,200}\?>`;

/** What to write for a match of those patterns, or nothing if it is sound after all. */
export function mend(flaw: string): { text: string; repair: Repair } | undefined {
  if (flaw.startsWith('<')) return { text: '', repair: 'innerDeclaration' };
  if (flaw.startsWith('&#')) return mendNumeric(flaw);
  if (!flaw.startsWith('&')) {
    return { text: standIn(flaw.charCodeAt(0)), repair: 'illegalCharacter' };
  }
  const characters = decodeHTMLStrict(flaw);
  if (characters === flaw) return { text: `&amp;${flaw.slice(1)}`, repair: 'ampersand' };
  return { text: referencesTo(characters), repair: 'htmlEntity' };
}

function mendNumeric(flaw: string): ReturnType<typeof mend> {
  const codes = flaw
    .slice(2, -1)
    .split(';&#')
    .map((digits) => Number(`0${digits}`));
  if (codes.every(isLegal)) {
    return flaw.includes('X') ? { text: flaw.toLowerCase(), repair: 'htmlEntity' } : undefined;
  }
  // Java and .NET programs write an astral character as its two surrogates.
  const pair = String.fromCharCode(...codes);
  const isPair = codes.length === 2 && (pair.codePointAt(0) ?? 0) > 0xffff;
  const kept = codes.map((code) => (isLegal(code) ? `&#${code};` : standIn(code)));
  return { text: isPair ? referencesTo(pair) : kept.join(''), repair: 'illegalCharacter' };
}

/** The Char production of XML 1.0. */
function isLegal(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code < 0x110000);
}

/** A vertical tab or a form feed parts two words. */
function standIn(code: number): string {
  return code === 0xb || code === 0xc ? ' ' : '';
}

function referencesTo(characters: string): string {
  return Array.from(characters, (character) => `&#${character.codePointAt(0) ?? 0};`).join('');
}
