import { countPublicUnits, listArchives, listRecentFonds } from '../../catalog/browse.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import type { Visit } from '../visit.js';

export const homeRoutes: Route[] = [{ method: 'get', path: '/', access: 'public', handle: home }];

const LISTED = 8;

async function home(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const archives = await listArchives(db);
  await render(visit, 'catalog/home', {
    title: visit.t('home.title'),
    total: await countPublicUnits(db),
    archives: archives.toSorted((a, b) => b.fonds - a.fonds).slice(0, LISTED),
    hasMoreArchives: archives.length > LISTED,
    recent: await listRecentFonds(db, LISTED),
  });
}
