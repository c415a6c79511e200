import { childrenOf, listEntries, loadEntries, unpublished } from '../../catalog/edit/entries.js';
import { findEntries, listLatelyChanged, MOST_FOUND } from '../../catalog/edit/find.js';
import { listSubmissions } from '../../catalog/edit/review.js';
import { suggestTerms, VOCABULARIES } from '../../catalog/edit/terms.js';
import { found } from '../http-error.js';
import { pageOfAll } from '../paging.js';
import { render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import { pathParameter, type Visit, wordsSought } from '../visit.js';
import { cursorOf, DESCRIPTIONS, ENTRIES_A_PAGE, pagerOf } from './paths.js';
import { editorOf } from './requested.js';

export const listRoutes: Route[] = [
  { method: 'get', path: DESCRIPTIONS, access: STAFF, menu: 'editor.menu', handle: listPage },
  {
    method: 'get',
    path: '/admin/review',
    access: STAFF,
    menu: 'editor.review.menu',
    handle: reviewPage,
  },
  { method: 'get', path: '/admin/terms/:vocabulary', access: STAFF, handle: sendTerms },
];

const LISTED_STATUSES = ['draft', 'withdrawn'] as const;
const LATELY_SHOWN = 8;

async function listPage(visit: Visit): Promise<void> {
  const { site, query, t } = visit;
  const editor = editorOf(visit);
  const words = wordsSought(visit);
  const status = LISTED_STATUSES.find((one) => one === query.get('status'));
  const listing = status ? unpublished(editor, status) : childrenOf(editor, null);
  const page = words
    ? { entries: await findEntries(site.db, editor, words) }
    : await listEntries(site.db, editor, listing, cursorOf(visit), ENTRIES_A_PAGE);

  await render(visit, 'editor/list', {
    title: t('editor.menu'),
    tab: words ? 'found' : (status ?? 'top'),
    words,
    entries: page.entries,
    mayBeMore: words !== '' && page.entries.length >= MOST_FOUND,
    pager: pagerOf(visit, page, DESCRIPTIONS, { status }),
    lately: await listLatelyChanged(site.db, editor, LATELY_SHOWN),
  });
}

async function reviewPage(visit: Visit): Promise<void> {
  const { site, t } = visit;
  const editor = editorOf(visit);
  const all = await listSubmissions(site.db, editor);
  const { items, pager } = pageOfAll(visit, '/admin/review', all, ENTRIES_A_PAGE);
  const sent = new Map(items.map((submission) => [submission.id, submission]));
  await render(visit, 'editor/review', {
    title: t('editor.review.title'),
    entries: await loadEntries(site.db, editor, [...sent.keys()]),
    sent,
    pager,
  });
}

async function sendTerms(visit: Visit): Promise<void> {
  const vocabulary = found(VOCABULARIES.find((one) => one === pathParameter(visit, 'vocabulary')));
  const terms = await suggestTerms(visit.site.db, editorOf(visit), vocabulary, wordsSought(visit));
  visit.response.set('Cache-Control', 'no-store').json(terms);
}
