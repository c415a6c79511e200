import { childrenOf, listEntries, loadEntries, unpublished } from '../../catalog/edit/entries.js';
import { findEntries, listLatelyChanged, MOST_FOUND } from '../../catalog/edit/find.js';
import { listSubmissions } from '../../catalog/edit/review.js';
import { suggestTerms, VOCABULARIES } from '../../catalog/edit/terms.js';
import { found, HttpError } from '../http-error.js';
import { pagerFor, sliceOf } from '../paging.js';
import { render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import { pathParameter, type Visit } from '../visit.js';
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

/** The words in `?q=`, which are held to the public search's limit. */
export function wordsSought({ site, query }: Visit): string {
  const words = (query.get('q') ?? '').trim();
  const limit = site.env.limits.queryLength;
  if (words.length > limit) throw new HttpError(400, 'editor.refused.longQuery', { limit });
  return words;
}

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
  const slice = sliceOf(visit, ENTRIES_A_PAGE);
  const all = await listSubmissions(site.db, editor);
  const shown = all.slice(slice.offset, slice.offset + slice.limit);
  const sent = new Map(shown.map((submission) => [submission.id, submission]));
  await render(visit, 'editor/review', {
    title: t('editor.review.title'),
    entries: await loadEntries(site.db, editor, [...sent.keys()]),
    sent,
    pager: pagerFor(visit, slice, all.length, '/admin/review'),
  });
}

async function sendTerms(visit: Visit): Promise<void> {
  const vocabulary = found(VOCABULARIES.find((one) => one === pathParameter(visit, 'vocabulary')));
  const terms = await suggestTerms(visit.site.db, editorOf(visit), vocabulary, wordsSought(visit));
  visit.response.set('Cache-Control', 'no-store').json(terms);
}
