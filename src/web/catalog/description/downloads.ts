import { dublinCoreOfUnit } from '../../../catalog/download.js';
import { contextOf } from '../../exports/context.js';
import { EXPORT_FILES } from '../../exports/files.js';
import { downloadPublic } from '../../exports/public.js';
import { found } from '../../http-error.js';
import type { Route } from '../../route.js';
import type { Visit } from '../../visit.js';
import { requestedUnit } from '../find-unit.js';

export const downloadRoutes: Route[] = [
  { method: 'get', path: '/descriptions/:id/dc.xml', access: 'public', handle: downloadDublinCore },
  ...EXPORT_FILES.map((file): Route => ({
    method: 'get',
    path: `/descriptions/:id/${file.name}`,
    access: 'public',
    handle: async (visit) => downloadPublic(visit, (await requestedUnit(visit)).id, file),
  })),
];

async function downloadDublinCore(visit: Visit): Promise<void> {
  const { id } = await requestedUnit(visit);
  const { links } = await contextOf(visit);
  const xml = found(await dublinCoreOfUnit(visit.site.db, id, links));
  visit.response.attachment(`${id}.dc.xml`).send(xml);
}
