import { isRestricted, setRestricted } from '../../provider/access/admission.js';
import { searchHarvesters } from '../../provider/access/harvesters.js';
import { audit } from '../accounts/audit.js';
import { pagerFor, sliceOf } from '../paging.js';
import { render } from '../render.js';
import { ADMINISTRATORS, type Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { unnamedProxyOf } from './proxies.js';

export const HARVESTERS_PATH = '/admin/harvesters';
const PAGE_SIZE = 50;

export const harvesterListRoutes: Route[] = [
  {
    method: 'get',
    path: HARVESTERS_PATH,
    access: ADMINISTRATORS,
    menu: 'provider.harvesters.menu',
    handle: showHarvesters,
  },
  { method: 'post', path: `${HARVESTERS_PATH}/access`, access: ADMINISTRATORS, handle: setAccess },
];

async function showHarvesters(visit: Visit): Promise<void> {
  const { site, query, t } = visit;
  const q = query.get('q')?.trim() ?? '';
  const harvesters = await searchHarvesters(site.db, q.slice(0, site.env.limits.queryLength));
  const slice = sliceOf(visit, PAGE_SIZE);
  await render(visit, 'provider/harvesters', {
    title: t('provider.harvesters.title'),
    q,
    harvesters: harvesters.slice(slice.offset, slice.offset + slice.limit),
    pager: pagerFor(visit, slice, harvesters.length, HARVESTERS_PATH, { q }),
    unnamedProxy: unnamedProxyOf(visit.request),
    isRestricted: await isRestricted(site.db),
  });
}

async function setAccess(visit: Visit): Promise<void> {
  const restricted = visit.form.get('access') === 'registered';
  await setRestricted(visit.site.db, restricted);
  const outcome = restricted ? 'restricted' : 'opened';
  await audit(visit, `audit.provider.${outcome}`);
  redirect(visit, HARVESTERS_PATH, { flash: `provider.done.${outcome}` });
}
