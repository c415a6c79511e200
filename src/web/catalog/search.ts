import { search } from '../../catalog/search/search.js';
import { pagerFor, sliceOf } from '../paging.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import { type SearchCriteria, searchCriteriaOf } from './search-request.js';
import type { Visit } from '../visit.js';

export const searchRoutes: Route[] = [
  { method: 'get', path: '/search', access: 'public', handle: searchPage },
];

const PAGE_SIZE = 20;

async function searchPage(visit: Visit): Promise<void> {
  const { t, query, site } = visit;
  const asked = Object.fromEntries(
    ['q', 'from', 'to', 'archive', 'level'].map((name) => [name, query.get(name) ?? '']),
  );

  let criteria: SearchCriteria;
  try {
    criteria = searchCriteriaOf(visit);
  } catch (error) {
    const problem = reasonFor(visit, error);
    return render(
      visit,
      'catalog/search',
      { title: t('search.title'), problem, asked, found: undefined },
      400,
    );
  }

  const slice = sliceOf(visit, PAGE_SIZE);
  const found = await search(site.db, { ...criteria, ...slice });
  await render(visit, 'catalog/search', {
    title: criteria.query ? t('search.titleFor', { query: criteria.query }) : t('search.title'),
    asked,
    found,
    pager: pagerFor(visit, slice, found.total, '/search', asked),
  });
}
