import { listArchives } from '../../catalog/archives/directory.js';
import { listRecentFonds } from '../../catalog/browse.js';
import { listMostConsulted } from '../../catalog/consultations.js';
import { countMatches } from '../../catalog/search/search.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import type { Visit } from '../visit.js';
import { canonicalOf, type Meta } from './head.js';

export const homeRoutes: Route[] = [{ method: 'get', path: '/', access: 'public', handle: home }];

const LISTED = 8;
const MOST_CONSULTED = 10;

async function home(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const archives = await listArchives(db);
  const meta: Meta = { canonical: canonicalOf(visit, '/') };
  await render(visit, 'catalog/home', {
    title: visit.t('home.title'),
    meta,
    size: await countMatches(db, []),
    archives: archives.toSorted((a, b) => b.fonds - a.fonds).slice(0, LISTED),
    archiveCount: archives.length,
    recent: await listRecentFonds(db, LISTED),
    consulted: await listMostConsulted(db, MOST_CONSULTED),
  });
}
