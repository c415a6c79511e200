import { loadMarkdown } from '../../community/markdown.js';
import { listShownNews, type NewsItem } from '../../community/news/read.js';
import { element, textElement } from '../../xml/element.js';
import { ATOM, sendFeed } from '../atom.js';
import { absoluteUrl } from '../catalog/head.js';
import { portalOf } from '../portal/current.js';
import type { Route } from '../route.js';
import { pathTo } from '../site.js';
import type { Visit } from '../visit.js';

const PATH = '/news.atom';
const LATEST = { offset: 0, limit: 30 };

export const newsFeedRoutes: Route[] = [
  { method: 'get', path: PATH, access: 'public', handle: feed },
];

export function newsAlternate({ site, t }: Visit): { type: string; href: string; title: string } {
  return { type: ATOM, href: pathTo(site, PATH), title: t('news.title') };
}

async function feed(visit: Visit): Promise<void> {
  const { items } = await listShownNews(visit.site, LATEST);
  const { name } = await portalOf(visit);
  const { html } = await loadMarkdown();
  const entries = items.map((item) => {
    const address = absoluteUrl(visit, `/news/${item.id}`);
    return element('entry', {}, [
      textElement('id', address),
      textElement('title', item.title),
      textElement('published', new Date(item.firstDay).toISOString()),
      textElement('updated', lastChange([item])),
      element('link', { type: 'text/html', href: address }),
      textElement('content', html(item.body, { topHeading: 2 }), { type: 'html' }),
    ]);
  });

  const title = visit.t('news.title');
  const updated = lastChange(items);
  sendFeed(visit, { title, siteName: name, path: PATH, pagePath: '/news', updated }, entries);
}

/** To a reader, an item that was written ahead is new on its first day. */
function lastChange(items: NewsItem[]): string {
  const times = items.flatMap(({ firstDay, updatedAt }) => [
    Date.parse(firstDay),
    updatedAt.getTime(),
  ]);
  return new Date(Math.max(0, ...times)).toISOString();
}
