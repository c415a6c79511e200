import { listArchives } from '../../catalog/archives/directory.js';
import { listIdMarks, listIdsFrom } from '../../catalog/browse.js';
import { escapeText, XML_DECLARATION } from '../../xml/write.js';
import type { Route } from '../route.js';
import type { Visit } from '../visit.js';
import { absoluteUrl } from './head.js';

export const crawlerRoutes: Route[] = [
  { method: 'get', path: '/robots.txt', access: 'public', handle: robots },
  { method: 'get', path: '/sitemap.xml', access: 'public', handle: sitemapIndex },
  { method: 'get', path: '/sitemap-archives.xml', access: 'public', handle: archivesSitemap },
  {
    method: 'get',
    path: '/sitemap-descriptions.xml',
    access: 'public',
    handle: descriptionsSitemap,
  },
];

/** Searches combine without end, and the rest repeats what a description's own page says. */
const CLOSED = [
  '/search',
  '/archives?q=',
  '/news?q=',
  '/forum/search',
  '/forum/new',
  '/api/',
  '/admin',
  '/captures',
  '/login',
  '/space',
  '/descriptions/*.xml',
  '/descriptions/*/atom.csv',
  '/descriptions/*/finding-aid.pdf',
  '/*lang=',
  '/*images=',
];

/** The protocol allows 50,000. */
const SITEMAP_SIZE = 10_000;
const NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9';

function robots(visit: Visit): Promise<void> {
  const lines = [
    'User-agent: *',
    ...CLOSED.map((path) => `Disallow: ${visit.site.basePath}${path}`),
    '',
    `Sitemap: ${absoluteUrl(visit, '/sitemap.xml')}`,
  ];
  visit.response.type('text').send(`${lines.join('\n')}\n`);
  return Promise.resolve();
}

async function sitemapIndex(visit: Visit): Promise<void> {
  const marks = await listIdMarks(visit.site.db, SITEMAP_SIZE);
  const paths = marks.map((id) => `/sitemap-descriptions.xml?from=${id}`);
  sendLocations(visit, 'sitemapindex', 'sitemap', ['/sitemap-archives.xml', ...paths]);
}

async function archivesSitemap(visit: Visit): Promise<void> {
  const paths = (await listArchives(visit.site.db)).map(({ id }) => `/archives/${id}`);
  sendLocations(visit, 'urlset', 'url', ['/', '/archives', ...paths]);
}

async function descriptionsSitemap(visit: Visit): Promise<void> {
  const ids = await listIdsFrom(visit.site.db, visit.query.get('from') ?? '', SITEMAP_SIZE);
  sendLocations(
    visit,
    'urlset',
    'url',
    ids.map((id) => `/descriptions/${id}`),
  );
}

/** Joined as text, which for so many addresses is far quicker than building a tree. */
function sendLocations(visit: Visit, list: string, item: string, paths: string[]): void {
  const root = absoluteUrl(visit, '');
  const items = paths.map((path) => `<${item}><loc>${escapeText(root + path)}</loc></${item}>\n`);
  const xml = `<${list} xmlns="${NAMESPACE}">\n${items.join('')}</${list}>\n`;
  visit.response.type('application/xml').send(XML_DECLARATION + xml);
}
