import { dublinCoreOfUnit, spoolFindingAid } from '../../../catalog/download.js';
import type { Links } from '../../../formats/format.js';
import { linksFor } from '../../../provider/context.js';
import { loadRepository } from '../../../provider/repository.js';
import { found } from '../../http-error.js';
import type { Route } from '../../route.js';
import type { Visit } from '../../visit.js';
import { requestedUnit } from '../find-unit.js';
import { absoluteUrl } from '../head.js';
import { sendDownload } from '../../send.js';

export const downloadRoutes: Route[] = [
  { method: 'get', path: '/descriptions/:id/dc.xml', access: 'public', handle: downloadDublinCore },
  { method: 'get', path: '/descriptions/:id/ead.xml', access: 'public', handle: downloadEad },
];

async function linksOf(visit: Visit): Promise<Links> {
  return linksFor(await loadRepository(visit.site.db, visit.site.env), absoluteUrl(visit, ''));
}

async function downloadDublinCore(visit: Visit): Promise<void> {
  const { id } = await requestedUnit(visit);
  const xml = found(await dublinCoreOfUnit(visit.site.db, id, await linksOf(visit)));
  visit.response.attachment(`${id}.dc.xml`).send(xml);
}

async function downloadEad(visit: Visit): Promise<void> {
  const { id } = await requestedUnit(visit);
  const spool = await spoolFindingAid(visit.site.db, id, await linksOf(visit));
  try {
    await sendDownload(visit, `${id}.ead.xml`, spool.read());
  } finally {
    await spool.close();
  }
}
