import { excerptOf, highlight, type Segment, termsToMark } from '../catalog/search/highlight.js';
import { TEXT } from '../catalog/search/terms.js';
import { textQuery } from '../catalog/search/text-query.js';
import { tsvectorOf } from '../catalog/search/tsvector.js';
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
  const query = textQuery(typed);
  return query ? sql`words @@ ${query}::tsquery` : sql`false`;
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
