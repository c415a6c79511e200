import type { Slice } from '../catalog/search/criteria.js';
import { pathTo, type Query } from './site.js';
import type { Visit } from './visit.js';

export interface Pager {
  page: number;
  /** Unknown where the total is an estimate. */
  pages?: number;
  first?: string;
  previous?: string;
  next?: string;
  last?: string;
}

interface Page<Item> {
  items: Item[];
  pager: Pager;
}

/** The slice that `?page=` asks for. */
export function sliceOf({ query }: Visit, limit: number): Slice {
  const text = query.get('page') ?? '';
  const page = /^[1-9]\d{0,6}$/.test(text) ? Number(text) : 1;
  return { offset: (page - 1) * limit, limit };
}

export function pagerFor(
  visit: Visit,
  slice: Slice,
  total: number,
  path: string,
  query: Query = {},
): Pager {
  return pagerWith(slice, total, (page) => pathTo(visit.site, path, { ...query, page }));
}

/** The page that is asked for, of a list that is held whole. */
export function pageOfAll<Item>(
  visit: Visit,
  path: string,
  all: Item[],
  size: number,
  query?: Query,
): Page<Item> {
  const slice = sliceOf(visit, size);
  return {
    items: all.slice(slice.offset, slice.offset + size),
    pager: pagerFor(visit, slice, all.length, path, query),
  };
}

/** The page that is asked for, of a list too costly to count. One item more tells if it goes on. */
export async function pageAhead<Item>(
  visit: Visit,
  path: string,
  list: (slice: Slice) => Promise<Item[]>,
  size: number,
  query?: Query,
): Promise<Page<Item>> {
  const slice = sliceOf(visit, size);
  const items = await list({ ...slice, limit: size + 1 });
  const linkTo = (page?: number): string => pathTo(visit.site, path, { ...query, page });
  return {
    items: items.slice(0, size),
    pager: pagerWith(slice, { hasMore: items.length > size }, linkTo),
  };
}

/** `extent` is the total or, failing that, whether there is more. The first page has no number. */
export function pagerWith(
  { offset, limit }: Slice,
  extent: number | { hasMore: boolean },
  linkTo: (page?: number) => string,
): Pager {
  const page = offset / limit + 1;
  const pages = typeof extent === 'number' ? Math.max(1, Math.ceil(extent / limit)) : undefined;
  const hasMore = typeof extent === 'number' ? offset + limit < extent : extent.hasMore;
  const link = (number: number): string => linkTo(number > 1 ? number : undefined);
  return {
    page,
    pages,
    first: page > 2 ? link(1) : undefined,
    previous: page > 1 ? link(Math.min(page - 1, pages ?? page)) : undefined,
    next: hasMore ? link(page + 1) : undefined,
    last: pages && pages > page + 1 ? link(pages) : undefined,
  };
}
