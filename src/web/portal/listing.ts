import type { Slice } from '../../catalog/search/criteria.js';
import type { Listing } from '../../community/listing.js';
import { HttpError } from '../http-error.js';
import { type Pager, pagerFor, sliceOf } from '../paging.js';
import type { Query } from '../site.js';
import type { Visit } from '../visit.js';

export const PAGE_SIZE = 20;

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
