import type { Slice } from '../../catalog/search/criteria.js';
import type { Listing } from '../../community/listing.js';
import { HttpError } from '../http-error.js';
import { type Pager, pagerFor, sliceOf } from '../paging.js';
import type { Query } from '../site.js';
import type { Visit } from '../visit.js';

export const PAGE_SIZE = 20;

/** What `?q=` asks for, within the limit of the catalogue's searches. */
export function wordsOf({ query, site }: Visit): string {
  const words = query.get('q')?.trim() ?? '';
  const limit = site.env.limits.queryLength;
  if (words.length > limit) throw new HttpError(400, 'search.tooLong', { limit });
  return words;
}

/** The page of a list that `?page=` asks for. One past the end does not exist. */
export async function pageOf<Item>(
  visit: Visit,
  path: string,
  list: (slice: Slice) => Promise<Listing<Item>>,
  query?: Query,
): Promise<Listing<Item> & { pager: Pager }> {
  const slice = sliceOf(visit, PAGE_SIZE);
  const { items, total } = await list(slice);
  if (items.length === 0 && slice.offset > 0) throw new HttpError(404);
  return { items, total, pager: pagerFor(visit, slice, total, path, query) };
}
