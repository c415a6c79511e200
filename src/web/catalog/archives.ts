import { listArchives } from '../../catalog/browse.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import type { Visit } from '../visit.js';

export const archiveRoutes: Route[] = [
  { method: 'get', path: '/archives', access: 'public', handle: archives },
];

async function archives(visit: Visit): Promise<void> {
  await render(visit, 'catalog/archives', {
    title: visit.t('home.archives'),
    archives: await listArchives(visit.site.db),
  });
}
