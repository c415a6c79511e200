import { pathTo, type Query } from './site.js';
import type { Visit } from './visit.js';

export interface Slice {
  offset: number;
  limit: number;
}

export interface Pager {
  page: number;
  pages: number;
  previous?: string;
  next?: string;
}

/** The slice that `?page=` asks for. */
export function sliceOf({ query }: Visit, limit: number): Slice {
  const text = query.get('page') ?? '';
  const page = /^[1-9]\d{0,6}$/.test(text) ? Number(text) : 1;
  return { offset: (page - 1) * limit, limit };
}

export function pagerFor(
  visit: Visit,
  { offset, limit }: Slice,
  total: number,
  path: string,
  query: Query = {},
): Pager {
  const page = offset / limit + 1;
  const pages = Math.max(1, Math.ceil(total / limit));
  const linkTo = (number: number): string =>
    pathTo(visit.site, path, { ...query, page: number > 1 ? number : undefined });
  return {
    page,
    pages,
    previous: page > 1 ? linkTo(Math.min(page - 1, pages)) : undefined,
    next: page < pages ? linkTo(page + 1) : undefined,
  };
}
