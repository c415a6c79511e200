import { listRequests } from '../../provider/usage/requests.js';
import { MOST_DAYS, retentionDays, setRetention } from '../../provider/usage/retention.js';
import { audit } from '../accounts/audit.js';
import { pagerFor, sliceOf } from '../paging.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import { ADMINISTRATORS, type Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';

const PATH = '/admin/requests';
const PAGE_SIZE = 50;

export const requestRoutes: Route[] = [
  { method: 'get', path: PATH, access: ADMINISTRATORS, handle: (visit) => showLog(visit) },
  { method: 'post', path: PATH, access: ADMINISTRATORS, handle: saveRetention },
];

async function showLog(visit: Visit, problem?: string): Promise<void> {
  const { site, query, form, t } = visit;
  const onlyProblems = query.get('show') === 'problems';
  const slice = sliceOf(visit, PAGE_SIZE);
  await site.requestLog.flush();
  const { requests, total } = await listRequests(site.db, { onlyProblems, ...slice });
  const data = {
    title: t('provider.log.title'),
    problem,
    requests,
    onlyProblems,
    pager: pagerFor(visit, slice, total, PATH, { show: onlyProblems ? 'problems' : undefined }),
    days: form.get('days') ?? (await retentionDays(site.db)),
    mostDays: MOST_DAYS,
  };
  await render(visit, 'provider/requests', data);
}

async function saveRetention(visit: Visit): Promise<void> {
  try {
    await visit.site.requestLog.flush();
    await setRetention(visit.site, visit.form.get('days') ?? '');
    const count = await retentionDays(visit.site.db);
    await audit(visit, 'audit.provider.retentionSaved', undefined, { count });
    redirect(visit, PATH, { flash: 'provider.done.retentionSaved' });
  } catch (error) {
    await showLog(visit, reasonFor(visit, error));
  }
}
