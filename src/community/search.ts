import { excerptOf, highlight, type Segment, termsToMark } from '../catalog/search/highlight.js';
import { everyOf } from '../catalog/search/lexemes.js';
import { parseQuery } from '../catalog/search/query.js';
import { termsIn, TEXT } from '../catalog/search/terms.js';
import { tsvectorOf } from '../catalog/search/tsvector.js';
import { isMinor } from '../catalog/search/words.js';
import { type Sql, sql } from '../platform/sql.js';
import { loadMarkdown } from './markdown.js';
import type { Writing } from './writing.js';

/* News and posts are searched with the catalogue's words and syntax, in a column `words`. */

const MOST_BYTES = 500_000;

export interface Marked {
  heading: Segment[];
  excerpt: Segment[];
}

/** The value of `words` for a text. */
export async function wordsIn({ title, body }: { title?: string; body: string }): Promise<Sql> {
  const { plainText } = await loadMarkdown();
  const vector = tsvectorOf([], [{ ...TEXT, texts: [title, plainText(body)] }], MOST_BYTES);
  return sql`${vector}::tsvector`;
}

/** The condition for a search. One that asks for no word finds nothing. */
export function matching(typed: string): Sql {
  const { required, excluded } = parseQuery(typed);
  if (required.length === 0) return sql`false`;
  const telling = required.filter((terms) => !terms.every(({ words }) => words.every(isMinor)));
  const query = everyOf([
    ...(telling.length > 0 ? telling : required).map((terms) => termsIn(terms, [TEXT])),
    ...excluded.map((term) => `!${termsIn([term], [TEXT])}`),
  ]);
  return sql`words @@ ${query}::tsquery`;
}

/** Gives each its title and a passage of its body, with the words searched for marked. */
export async function withExcerpts<Item extends Writing>(
  items: Item[],
  typed = '',
): Promise<(Item & Marked)[]> {
  if (items.length === 0) return [];
  const { plainText } = await loadMarkdown();
  const terms = termsToMark([{ kind: 'words', value: typed }]);
  return items.map((item) => ({
    ...item,
    heading: highlight(item.title, terms),
    excerpt: excerptOf({ scopeAndContent: plainText(item.body) }, terms)?.segments ?? [],
  }));
}
