import type { Cursor, EntryPage } from '../../catalog/edit/entries.js';
import type { Pager } from '../paging.js';
import { pathTo, type Query } from '../site.js';
import type { Visit } from '../visit.js';

export const DESCRIPTIONS = '/admin/descriptions';

/** A unit's staff page or, for the parent of a top-level unit, the list of those. */
export function unitPath(id: string | null): string {
  return id === null ? DESCRIPTIONS : `${DESCRIPTIONS}/${id}`;
}

export const ENTRIES_A_PAGE = 50;

const SIDES = ['last', 'from', 'before', 'around'] as const;

export function cursorOf({ query }: Visit): Cursor {
  const side = SIDES.find((name) => query.has(name));
  return side ? { side, id: query.get(side) ?? undefined } : { side: 'first' };
}

export function pagerOf(
  { site }: Visit,
  { previous, next }: EntryPage,
  path: string,
  query: Query = {},
): Omit<Pager, 'page'> {
  const link = ({ side, id = 'yes' }: Cursor): string =>
    pathTo(site, path, { ...query, [side]: id });
  return {
    first: previous && pathTo(site, path, query),
    previous: previous && link(previous),
    next: next && link(next),
    last: next && link({ side: 'last' }),
  };
}
