import type { Field } from './criteria.js';
import { anyOf, lexeme, SIGNS, WEIGHTS } from './lexemes.js';
import { formsOf } from './plurals.js';
import type { Term } from './query.js';

/** Somewhere in the index that a word may be. */
export interface Zone {
  sign: string;
  weight?: string;
}

export const TITLE: Zone = { sign: SIGNS.title };
export const TEXT: Zone = { sign: SIGNS.text };
export const CONTEXT: Zone = { sign: SIGNS.context };
export const OWN = [TITLE, TEXT];

export const FIELD_ZONES: Record<Field, Zone> = {
  title: TITLE,
  scope: { sign: SIGNS.text, weight: WEIGHTS.scope },
  code: { sign: SIGNS.text, weight: WEIGHTS.code },
  creator: { sign: SIGNS.creator },
  subject: { sign: SIGNS.subject },
  genre: { sign: SIGNS.genre },
  person: { sign: SIGNS.person },
  place: { sign: SIGNS.place },
};

/** The runs of words that satisfy a term: itself and, for a lone word, its singular or plural. */
export function spellingsOf({ words, isQuoted, isPrefix }: Term): string[][] {
  if (isQuoted || isPrefix || words.length > 1) return [words];
  return words.flatMap(formsOf).map((form) => [form]);
}

/** A tsquery for any of the terms in any of the zones. */
export function termsIn(terms: Term[], zones: Zone[]): string {
  return anyOf(
    terms.flatMap((term) =>
      spellingsOf(term).flatMap((words) => zones.map((zone) => phrase(words, term.isPrefix, zone))),
    ),
  );
}

function phrase(words: string[], isPrefix: boolean, { sign, weight = '' }: Zone): string {
  const lexemes = words.map((word, index) => {
    const flags = (isPrefix && index === words.length - 1 ? '*' : '') + weight;
    return lexeme(sign, word) + (flags && `:${flags}`);
  });
  return lexemes.join(' <-> ');
}
