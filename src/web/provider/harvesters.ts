import { isRestricted, setRestricted } from '../../provider/access/admission.js';
import { searchHarvesters } from '../../provider/access/harvesters.js';
import { audit } from '../accounts/audit.js';
import { pageOfAll } from '../paging.js';
import { render } from '../render.js';
import { ADMINISTRATORS, type Route } from '../route.js';
import { redirect, type Visit, wordsSought } from '../visit.js';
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
  const { site, t } = visit;
  const q = wordsSought(visit);
  const harvesters = await searchHarvesters(site.db, q);
  const { items, pager } = pageOfAll(visit, HARVESTERS_PATH, harvesters, PAGE_SIZE, { q });
  await render(visit, 'provider/harvesters', {
    title: t('provider.harvesters.title'),
    q,
    harvesters: items,
    pager,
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
