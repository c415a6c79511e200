import { listArchives } from '../../catalog/archives/directory.js';
import { findPlacedUnits, listRecentFonds } from '../../catalog/browse.js';
import { listMostConsulted } from '../../catalog/consultations.js';
import { countMatches } from '../../catalog/search/search.js';
import { loadMarkdown } from '../../community/markdown.js';
import { listShownNews } from '../../community/news/read.js';
import { newsAlternate } from '../news/feed.js';
import { type Portal, portalOf } from '../portal/current.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import type { Visit } from '../visit.js';
import { canonicalOf, type Meta } from './head.js';

export const homeRoutes: Route[] = [{ method: 'get', path: '/', access: 'public', handle: home }];

const LISTED = 8;
const MOST_CONSULTED = 10;
const LATEST_NEWS = { offset: 0, limit: 3 };

async function home(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const archives = await listArchives(db);
  const portal = await portalOf(visit);
  const meta: Meta = {
    canonical: canonicalOf(visit, '/'),
    alternates: portal.news ? [newsAlternate(visit)] : [],
  };
  await render(visit, 'catalog/home', {
    title: visit.t('home.title'),
    meta,
    welcome: await welcomeOf(visit, portal),
    featured: portal.featured.length > 0 ? await findPlacedUnits(db, portal.featured) : [],
    news: portal.news ? (await listShownNews(visit.site, LATEST_NEWS)).items : [],
    size: await countMatches(db, []),
    archives: archives.toSorted((a, b) => b.fonds - a.fonds).slice(0, LISTED),
    archiveCount: archives.length,
    recent: await listRecentFonds(db, LISTED),
    consulted: await listMostConsulted(db, MOST_CONSULTED),
  });
}

/** In the reader's language or, if it was not written in that, in the other. */
async function welcomeOf({ locale }: Visit, { welcome }: Portal): Promise<object | undefined> {
  const written = Object.entries(welcome).filter(([, text]) => text);
  const [language, text] = written.find(([other]) => other === locale) ?? written[0] ?? [];
  if (!text) return undefined;
  return { language, html: (await loadMarkdown()).html(text, { topHeading: 2 }) };
}
