import { archiveNamer } from '../accounts/archives.js';
import { countPublicUnits } from '../catalog/browse.js';
import { listSources } from '../harvester/sources.js';
import { awaitingOf, mailWarningsOf } from './overview/awaiting.js';
import { firstStepsOf, putStepsAway } from './overview/first-steps.js';
import { render } from './render.js';
import { ADMINISTRATORS, type Route, STAFF } from './route.js';
import { siteUrlOf } from './site.js';
import { userOf, type Visit } from './visit.js';

export const adminHomeRoutes: Route[] = [
  { method: 'get', path: '/admin', access: STAFF, menu: 'admin.overview', handle: adminHome },
  { method: 'post', path: '/admin/first-steps', access: ADMINISTRATORS, handle: putStepsAway },
];

async function adminHome(visit: Visit): Promise<void> {
  const { site, request, t } = visit;
  const user = userOf(visit);
  const isAdministrator = user.role === 'administrator';
  const sourceCount = (await listSources(site.db)).length;
  await render(visit, 'admin-home', {
    title: t('admin.title'),
    warnings: isAdministrator ? await mailWarningsOf(site) : [],
    awaiting: await awaitingOf(visit),
    firstSteps: isAdministrator && (await firstStepsOf(visit, sourceCount > 0)),
    archives: (await archiveNamer(site.db, [user]))(user),
    total: await countPublicUnits(site.db),
    sourceCount,
    oaiUrl: `${siteUrlOf(site, request)}/oai`,
  });
}
