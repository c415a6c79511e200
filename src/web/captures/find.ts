import type { Slice } from '../../catalog/search/criteria.js';
import { listCaptures, listVisibleSites } from '../../preservation/access/look-up.js';
import { searchPages } from '../../preservation/access/search.js';
import { LONGEST_URL, typedAddress, withoutLogins } from '../../preservation/address.js';
import { pageAhead, type Pager, pagerFor, sliceOf } from '../paging.js';
import type { Route } from '../route.js';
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
  async function paged(
    list: (slice: Slice) => Promise<object[]>,
  ): Promise<{ list: object[]; pager: Pager }> {
    const { items, pager } = await pageAhead(visit, FIND, list, PAGE_SIZE, { q: typed });
    return { list: items, pager };
  }
  const page = { title: t('captures.find.title'), words: typed };
  if (!typed) {
    const sites = await paged((slice) => listVisibleSites(site.db, viewer, slice));
    return show(visit, 'find', { ...page, part: 'sites', ...sites });
  }

  const isAddress = typed.length <= LONGEST_URL && LOOKS_LIKE_AN_ADDRESS.test(typed);
  const address = isAddress ? typedAddress(typed) : undefined;
  const captures =
    address && (await paged((slice) => listCaptures(site.db, viewer, address, slice)));
  if (captures && (captures.list.length > 0 || typed.includes('/'))) {
    const words = withoutLogins(typed);
    return show(visit, 'find', { ...page, words, part: 'captures', ...captures });
  }

  const limit = site.env.limits.queryLength;
  if (typed.length > limit) {
    const problem = t('search.tooLong', { limit });
    return show(
      visit,
      'find',
      { ...page, problem, part: undefined, list: [], pager: { page: 1 } },
      400,
    );
  }
  const slice = sliceOf(visit, PAGE_SIZE);
  const result = await searchPages(site.db, viewer, typed, slice);
  const pager = pagerFor(visit, slice, result.total, FIND, { q: typed });
  return show(visit, 'find', { ...page, part: 'pages', ...result, pager });
}
