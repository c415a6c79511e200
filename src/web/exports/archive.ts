import { findAnyArchive } from '../../catalog/archives/directory.js';
import { archiveAsEag } from '../../catalog/export/archive.js';
import { mayWorkIn } from '../../accounts/limits.js';
import { found, HttpError } from '../http-error.js';
import type { Route } from '../route.js';
import { pathParameter, type Visit } from '../visit.js';
import { contextOf } from './context.js';

export const archiveExportRoutes: Route[] = [
  { method: 'get', path: '/archives/:id/eag.xml', access: 'public', handle: downloadEag },
];

/** An archive that the public does not see is there for its own staff only. */
async function downloadEag(visit: Visit): Promise<void> {
  const { site, user, response } = visit;
  const archive = found(await findAnyArchive(site.db, pathParameter(visit, 'id')));
  if (!archive.isListed && !mayWorkIn(user, archive.id)) throw new HttpError(404);
  const xml = await archiveAsEag(site.db, archive, await contextOf(visit));
  response.set('Cache-Control', 'private, no-cache').attachment(`${archive.id}.eag.xml`).send(xml);
}
