import { loadMarkdown } from '../../community/markdown.js';
import { listShownNews, type NewsItem } from '../../community/news/read.js';
import { element, textElement } from '../../xml/element.js';
import { absoluteUrl } from '../catalog/head.js';
import { portalOf } from '../portal/current.js';
import type { Route } from '../route.js';
import { sendXml } from '../send.js';
import { pathTo } from '../site.js';
import type { Visit } from '../visit.js';

const PATH = '/news.atom';
const ATOM = 'application/atom+xml';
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

  const root = element('feed', { xmlns: 'http://www.w3.org/2005/Atom' }, [
    textElement('id', absoluteUrl(visit, PATH)),
    textElement('title', `${visit.t('news.title')} · ${name}`),
    textElement('updated', lastChange(items)),
    element('author', {}, [textElement('name', name)]),
    element('link', { rel: 'self', type: ATOM, href: absoluteUrl(visit, PATH) }),
    element('link', { type: 'text/html', href: absoluteUrl(visit, '/news') }),
    ...entries,
  ]);
  sendXml(visit, ATOM, root);
}

/** To a reader, an item that was written ahead is new on its first day. */
function lastChange(items: NewsItem[]): string {
  const times = items.flatMap(({ firstDay, updatedAt }) => [
    Date.parse(firstDay),
    updatedAt.getTime(),
  ]);
  return new Date(Math.max(0, ...times)).toISOString();
}
