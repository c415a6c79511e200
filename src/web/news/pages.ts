import { loadMarkdown } from '../../community/markdown.js';
import { findShownNews, listShownNews } from '../../community/news/read.js';
import { withExcerpts } from '../../community/search.js';
import { canonicalOf, type Meta } from '../catalog/head.js';
import { found } from '../http-error.js';
import { pageOf } from '../portal/listing.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import { numberParameter, type Visit, wordsSought } from '../visit.js';
import { wordingHelpers } from '../wording.js';
import { newsAlternate } from './feed.js';

export const newsPageRoutes: Route[] = [
  { method: 'get', path: '/news', access: 'public', handle: listPage },
  { method: 'get', path: '/news/:id', access: 'public', handle: itemPage },
];

async function listPage(visit: Visit): Promise<void> {
  const words = wordsSought(visit);
  const page = await pageOf(visit, '/news', (slice) => listShownNews(visit.site, slice, words), {
    q: words,
  });
  const meta: Meta = {
    canonical: canonicalOf(visit, '/news', page.pager.page),
    isUnindexed: words !== '',
    alternates: [newsAlternate(visit)],
  };
  const items = await withExcerpts(page.items, words);
  await render(visit, 'news/list', { title: visit.t('news.title'), meta, words, ...page, items });
}

async function itemPage(visit: Visit): Promise<void> {
  const item = found(await findShownNews(visit.site, numberParameter(visit, 'id')));
  const markdown = await loadMarkdown();
  const meta: Meta = {
    canonical: canonicalOf(visit, `/news/${item.id}`),
    description: wordingHelpers(visit).brief(markdown.plainText(item.body), 200),
    alternates: [newsAlternate(visit)],
  };
  const html = markdown.html(item.body, { topHeading: 2 });
  await render(visit, 'news/item', { title: item.title, meta, item, html });
}
