import { findTop, measureBranch, type Top } from '../../catalog/export/branch.js';
import type { Reach } from '../../catalog/walk.js';
import { requireArchive } from '../accounts/limits.js';
import { found, HttpError } from '../http-error.js';
import { render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import { pathParameter, type Visit } from '../visit.js';
import { wordingHelpers } from '../wording.js';
import { EXPORT_FILES, makeFile } from './files.js';
import { sendAhead } from './send-ahead.js';

export const staffExportRoutes: Route[] = [
  { method: 'get', path: '/admin/descriptions/:id/export', access: STAFF, handle: showChoices },
  { method: 'get', path: '/admin/descriptions/:id/export/file', access: STAFF, handle: download },
];

function reachOf({ user }: Visit): Reach {
  const isLimited = user?.role !== 'administrator';
  return { audience: 'staff', archiveIds: isLimited ? user?.archiveIds : null };
}

/** Another archive's draft is answered as if it did not exist. */
async function requestedTop(visit: Visit): Promise<Top> {
  const top = found(await findTop(visit.site.db, pathParameter(visit, 'id'), reachOf(visit)));
  requireArchive(visit, top.archiveId);
  return top;
}

async function showChoices(visit: Visit): Promise<void> {
  const top = await requestedTop(visit);
  const { titleOf, brief } = wordingHelpers(visit);
  await render(visit, 'exports/choices', {
    title: visit.t('exports.title', { title: brief(titleOf(top.description)) }),
    top,
    size: await measureBranch(visit.site.db, top.id, reachOf(visit)),
    formats: EXPORT_FILES.map(({ format }) => format),
  });
}

async function download(visit: Visit): Promise<void> {
  const { query, response } = visit;
  const { id: topId } = await requestedTop(visit);
  const file = EXPORT_FILES.find(({ format }) => format === query.get('format'));
  if (!file) throw new HttpError(400);
  const reach: Reach = query.get('content') === 'public' ? { audience: 'public' } : reachOf(visit);
  response.set('Cache-Control', 'no-store');
  await sendAhead(visit, `${topId}.${file.name}`, (send) =>
    makeFile(visit, file, { ...reach, topId }, send),
  );
}
