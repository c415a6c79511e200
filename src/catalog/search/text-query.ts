import { everyOf } from './lexemes.js';
import { parseQuery } from './query.js';
import { termsIn, TEXT } from './terms.js';
import { isMinor } from './words.js';

/** The tsquery for a search of plain texts, such as posts. There is none if it asks for no word. */
export function textQuery(typed: string): string | undefined {
  const { required, excluded } = parseQuery(typed);
  if (required.length === 0) return undefined;
  const telling = required.filter((terms) => !terms.every(({ words }) => words.every(isMinor)));
  return everyOf([
    ...(telling.length > 0 ? telling : required).map((terms) => termsIn(terms, [TEXT])),
    ...excluded.map((term) => `!${termsIn([term], [TEXT])}`),
  ]);
}
