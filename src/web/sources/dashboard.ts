import { countSourceUnits, HEALTHS, overviewSources } from '../../harvester/overview.js';
import { pageOfAll } from '../paging.js';
import { render } from '../render.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { type Visit, wordsSought } from '../visit.js';

const PATH = '/admin/sources';
const PAGE_SIZE = 50;

export const dashboardRoutes: Route[] = [
  { method: 'get', path: PATH, access: ARCHIVISTS, menu: 'sources.title', handle: showDashboard },
];

async function showDashboard(visit: Visit): Promise<void> {
  const { site, query, t } = visit;
  const words = wordsSought(visit);
  const health = HEALTHS.find((one) => one === query.get('health'));
  const matches = await overviewSources(site.db, { words });
  const tally = HEALTHS.map((name) => ({
    name,
    sources: matches.filter((source) => source.health === name),
  })).filter(({ sources }) => sources.length > 0);
  const listed = tally.flatMap(({ name, sources }) => ((health ?? name) === name ? sources : []));

  const { items, pager } = pageOfAll(visit, PATH, listed, PAGE_SIZE, { q: words, health });
  const sources = [];
  for (const source of items) {
    sources.push({ ...source, units: await countSourceUnits(site.db, source.id) });
  }
  await render(visit, 'sources/dashboard', {
    title: t('sources.title'),
    words,
    health,
    tally,
    total: matches.length,
    sources,
    pager,
  });
}
