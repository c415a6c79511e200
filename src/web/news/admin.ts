import { loadMarkdown } from '../../community/markdown.js';
import {
  dayOf,
  findAnyNews,
  listAllNews,
  type NewsDraft,
  type NewsItem,
  stateOf,
} from '../../community/news/read.js';
import { checkedNews, deleteNews, saveNews } from '../../community/news/write.js';
import { audit } from '../accounts/audit.js';
import { found } from '../http-error.js';
import { pageOf } from '../portal/listing.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import { ADMINISTRATORS, type Route } from '../route.js';
import { numberParameter, redirect, type Visit } from '../visit.js';

const PATH = '/admin/news';
const access = ADMINISTRATORS;

export const newsAdminRoutes: Route[] = [
  { method: 'get', path: PATH, access, menu: 'news.title', handle: list },
  { method: 'get', path: `${PATH}/new`, access, handle: showEmpty },
  { method: 'post', path: `${PATH}/new`, access, handle: (visit) => save(visit) },
  { method: 'get', path: `${PATH}/:id`, access, handle: showItem },
  {
    method: 'post',
    path: `${PATH}/:id`,
    access,
    handle: async (visit) => save(visit, await requestedItem(visit)),
  },
  { method: 'post', path: `${PATH}/:id/delete`, access, handle: remove },
];

interface Form {
  item?: NewsItem;
  values: NewsDraft;
  preview?: NewsDraft & { html: string };
  problem?: string;
}

async function requestedItem(visit: Visit): Promise<NewsItem> {
  return found(await findAnyNews(visit.site.db, numberParameter(visit, 'id')));
}

async function list(visit: Visit): Promise<void> {
  const { db, now } = visit.site;
  const { items, pager } = await pageOf(visit, PATH, (slice) => listAllNews(db, slice));
  await render(visit, 'news/admin', {
    title: visit.t('news.title'),
    items: items.map((item) => ({ ...item, state: stateOf(item, now()) })),
    pager,
  });
}

function showEmpty(visit: Visit): Promise<void> {
  const firstDay = dayOf(visit.site.now());
  return showForm(visit, { values: { title: '', body: '', firstDay, lastDay: '' } });
}

async function showItem(visit: Visit): Promise<void> {
  const item = await requestedItem(visit);
  await showForm(visit, { item, values: item });
}

function showForm(visit: Visit, form: Form): Promise<void> {
  const title = visit.t(form.item ? 'news.edit' : 'news.write');
  return render(visit, 'news/form', { title, ...form });
}

async function save(visit: Visit, item?: NewsItem): Promise<void> {
  const { site, form } = visit;
  const values = {
    title: form.get('title') ?? '',
    body: form.get('body') ?? '',
    firstDay: form.get('firstDay') ?? '',
    lastDay: form.get('lastDay') ?? '',
  };
  try {
    const draft = checkedNews(values, site.now());
    if (form.has('preview')) {
      const html = (await loadMarkdown()).html(draft.body, { topHeading: 3 });
      await showForm(visit, { item, values, preview: { ...draft, html } });
      return;
    }
    const id = await saveNews(site, draft, item?.id);
    const action = item ? 'news.audit.edited' : 'news.audit.written';
    await audit(visit, action, { name: draft.title, path: `${PATH}/${id}` });
    redirect(visit, PATH, { flash: `news.done.${stateOf(draft, site.now())}` });
  } catch (error) {
    await showForm(visit, { item, values, problem: reasonFor(visit, error) });
  }
}

async function remove(visit: Visit): Promise<void> {
  const { id, title } = await requestedItem(visit);
  await deleteNews(visit.site.db, id);
  await audit(visit, 'news.audit.deleted', { name: title });
  redirect(visit, PATH, { flash: 'news.done.deleted' });
}
