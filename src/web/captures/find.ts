import { listCaptures, listVisibleSites } from '../../preservation/access/look-up.js';
import { searchPages } from '../../preservation/access/search.js';
import { LONGEST_URL, typedAddress, withoutLogins } from '../../preservation/address.js';
import { pagerWith, sliceOf } from '../paging.js';
import type { Route } from '../route.js';
import { pathTo } from '../site.js';
import type { Visit } from '../visit.js';
import { FIND } from './addresses.js';
import { viewerOf } from './requested.js';
import { show } from './show.js';

export const findRoutes: Route[] = [{ method: 'get', path: FIND, access: 'public', handle: find }];

const PAGE_SIZE = 20;
const LOOKS_LIKE_AN_ADDRESS = /^(https?:\/\/.+|(localhost|[^\s/"*]+\.[^\s/"*]+)(:\d+)?(\/\S*)?)$/i;

/** One box takes an address or words. "v2.0" could be either, and is words if it finds nothing. */
async function find(visit: Visit): Promise<void> {
  const { site, query, t } = visit;
  const typed = (query.get('url') ?? query.get('q') ?? '').trim();
  const viewer = viewerOf(visit);
  const slice = sliceOf(visit, PAGE_SIZE);
  const ahead = { ...slice, limit: PAGE_SIZE + 1 };
  const linkTo = (page?: number): string => pathTo(site, FIND, { q: typed, page });
  const paged = (list: unknown[]): object => ({
    list: list.slice(0, PAGE_SIZE),
    pager: pagerWith(slice, { hasMore: list.length > PAGE_SIZE }, linkTo),
  });
  const page = { title: t('captures.find.title'), words: typed };
  if (!typed) {
    const sites = await listVisibleSites(site.db, viewer, ahead);
    return show(visit, 'find', { ...page, part: 'sites', ...paged(sites) });
  }

  const isAddress = typed.length <= LONGEST_URL && LOOKS_LIKE_AN_ADDRESS.test(typed);
  const address = isAddress ? typedAddress(typed) : undefined;
  const captures = address ? await listCaptures(site.db, viewer, address, ahead) : [];
  if (captures.length > 0 || (address && typed.includes('/'))) {
    const words = withoutLogins(typed);
    return show(visit, 'find', { ...page, words, part: 'captures', ...paged(captures) });
  }

  const limit = site.env.limits.queryLength;
  if (typed.length > limit) {
    const problem = t('captures.find.tooLong', { limit });
    return show(visit, 'find', { ...page, problem, part: undefined, ...paged([]) }, 400);
  }
  const result = await searchPages(site.db, viewer, typed, slice);
  const pager = pagerWith(slice, result.total, linkTo);
  return show(visit, 'find', { ...page, part: 'pages', ...result, pager });
}
