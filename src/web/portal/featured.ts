import type { Subject } from '../../accounts/audit.js';
import { feature, raiseFeatured, unfeature } from '../../community/portal/featured.js';
import { audit } from '../accounts/audit.js';
import { ADMINISTRATORS, type Route } from '../route.js';
import { pathParameter, type Visit } from '../visit.js';
import { PORTAL_PATH, portalForm } from './settings.js';

const PATH = `${PORTAL_PATH}/featured`;

export const featuredRoutes: Route[] = [
  { method: 'post', path: PATH, access: ADMINISTRATORS, handle: portalForm(add) },
  { method: 'post', path: `${PATH}/:id/raise`, access: ADMINISTRATORS, handle: portalForm(raise) },
  {
    method: 'post',
    path: `${PATH}/:id/delete`,
    access: ADMINISTRATORS,
    handle: portalForm(remove),
  },
];

async function add(visit: Visit): Promise<string> {
  const id = await feature(visit.site.db, visit.form.get('description') ?? '');
  await audit(visit, 'portal.audit.featured', subjectOf(id));
  return 'portal.done.featured';
}

async function raise(visit: Visit): Promise<string> {
  await raiseFeatured(visit.site.db, pathParameter(visit, 'id'));
  await audit(visit, 'portal.audit.reordered');
  return 'portal.done.raised';
}

async function remove(visit: Visit): Promise<string> {
  const id = pathParameter(visit, 'id');
  if (await unfeature(visit.site.db, id))
    await audit(visit, 'portal.audit.unfeatured', subjectOf(id));
  return 'portal.done.unfeatured';
}

function subjectOf(id: string): Subject {
  return { name: id, path: `/descriptions/${id}` };
}
