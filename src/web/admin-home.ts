import { countPublicUnits } from '../catalog/browse.js';
import { listSources } from '../harvester/sources.js';
import { render } from './render.js';
import { type Route, STAFF } from './route.js';
import { siteUrlOf } from './site.js';
import type { Visit } from './visit.js';

export const adminHomeRoutes: Route[] = [
  { method: 'get', path: '/admin', access: STAFF, menu: 'admin.overview', handle: adminHome },
];

async function adminHome(visit: Visit): Promise<void> {
  const { site, request, t } = visit;
  await render(visit, 'admin-home', {
    title: t('admin.title'),
    total: await countPublicUnits(site.db),
    sourceCount: (await listSources(site.db)).length,
    oaiUrl: `${siteUrlOf(site, request)}/oai`,
  });
}
