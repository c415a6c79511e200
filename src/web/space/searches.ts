import type { Criterion } from '../../catalog/search/criteria.js';
import {
  deleteSearch,
  findSearch,
  listWithNews,
  lookAt,
  type SavedSearch,
  saveSearch,
} from '../../community/space/searches.js';
import {
  periodOf,
  PERIODS,
  setPeriod,
  subscribe,
  unsubscribe,
} from '../../community/space/subscriptions.js';
import { canSendMail } from '../../platform/mail.js';
import { renderForm } from '../accounts/forms.js';
import { senderOf } from '../accounts/mail.js';
import { searchPath, strictSearchOf } from '../catalog/search/parameters.js';
import { found, HttpError } from '../http-error.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import { numberParameter, redirect, userOf, type Visit } from '../visit.js';
import { backPath, formRoutes } from './form.js';
import { summaryOf } from './summary.js';

const LIST = '/space/searches';
const NEW = '/space/searches/new';

export const savedSearchRoutes: Route[] = [
  { method: 'get', path: LIST, access: 'user', handle: listPage },
  ...formRoutes(NEW, { find: criteriaOf, show: showSaving, accept: save }),
  { method: 'post', path: `${LIST}/:id/look`, access: 'user', handle: look },
  { method: 'post', path: `${LIST}/:id/digest`, access: 'user', handle: switchDigest },
  { method: 'post', path: `${LIST}/:id/delete`, access: 'user', handle: remove },
  { method: 'post', path: '/space/digest', access: 'user', handle: choosePeriod },
];

async function listPage(visit: Visit): Promise<void> {
  const { db, env } = visit.site;
  const { id: userId } = userOf(visit);
  const searches = [];
  for (const search of await listWithNews(db, userId)) {
    const { criteria } = search;
    const summary = await summaryOf(visit, criteria);
    searches.push({ ...search, summary, path: searchPath({ criteria }) });
  }
  await render(visit, 'space/searches', {
    title: visit.t('space.searches.title'),
    searches,
    hasMail: canSendMail(env),
    period: await periodOf(db, userId),
    periods: PERIODS,
  });
}

/** Nothing could ever be new in a search that kept to past arrivals. */
function criteriaOf(visit: Visit): Criterion[] {
  return strictSearchOf(visit).criteria.filter(({ kind }) => kind !== 'arrivals');
}

function wayBack(visit: Visit, criteria: Criterion[]): string {
  return backPath(visit) ?? searchPath({ criteria });
}

async function showSaving(visit: Visit, criteria: Criterion[], refusal?: unknown): Promise<void> {
  const data = {
    title: visit.t('space.searches.save'),
    summary: await summaryOf(visit, criteria),
    back: wayBack(visit, criteria),
    hasMail: canSendMail(visit.site.env),
    typed: Object.fromEntries(visit.form),
  };
  await renderForm(visit, 'space/save-search', data, refusal);
}

async function save(visit: Visit, criteria: Criterion[]): Promise<void> {
  const { site, form } = visit;
  const search = await saveSearch(site, userOf(visit).id, {
    name: form.get('name') ?? '',
    criteria,
  });
  if (form.has('digest')) await addToDigest(visit, search);
  redirect(visit, wayBack(visit, criteria), { flash: 'space.done.searchSaved' });
}

async function addToDigest(visit: Visit, search: SavedSearch): Promise<void> {
  if (!canSendMail(visit.site.env)) throw new HttpError(409, 'space.digest.noMail');
  await subscribe(visit.site, search, (await senderOf(visit)).url);
}

async function ownSearch(visit: Visit): Promise<SavedSearch> {
  return found(await findSearch(visit.site.db, userOf(visit).id, numberParameter(visit, 'id')));
}

async function look(visit: Visit): Promise<void> {
  const criteria = await lookAt(visit.site, await ownSearch(visit));
  redirect(visit, searchPath({ criteria }), { flash: 'space.done.looked' });
}

async function switchDigest(visit: Visit): Promise<void> {
  const search = await ownSearch(visit);
  const isWanted = visit.form.get('digest') === 'yes';
  await (isWanted ? addToDigest(visit, search) : unsubscribe(visit.site.db, search));
  redirect(visit, LIST, { flash: isWanted ? 'space.done.subscribed' : 'space.done.unsubscribed' });
}

async function remove(visit: Visit): Promise<void> {
  await deleteSearch(visit.site.db, await ownSearch(visit));
  redirect(visit, LIST, { flash: 'space.done.searchDeleted' });
}

async function choosePeriod(visit: Visit): Promise<void> {
  const days = PERIODS.find((period) => String(period) === visit.form.get('days'));
  if (!days) throw new HttpError(400);
  await setPeriod(visit.site.db, userOf(visit).id, days);
  redirect(visit, LIST, { flash: 'space.done.periodSet' });
}
