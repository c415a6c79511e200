import { cancelImport, checkAgain, confirmImport } from '../../catalog/import/uploads/steps.js';
import { type UploadedImport, WAITING } from '../../catalog/import/uploads/store.js';
import { audit } from '../accounts/audit.js';
import { type Route, STAFF } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { showReport } from './report.js';
import { choicesIn, requestedImport, scopeOf } from './sender.js';

export const actionRoutes: Route[] = [
  { method: 'post', path: '/admin/imports/:id/confirm', access: STAFF, handle: confirm },
  { method: 'post', path: '/admin/imports/:id/check', access: STAFF, handle: check },
  { method: 'post', path: '/admin/imports/:id/cancel', access: STAFF, handle: cancel },
];

async function confirm(visit: Visit): Promise<void> {
  const upload = await requestedImport(visit);
  const { id, name, state, round, outcome } = upload;
  const isAsRead = visit.form.get('round') === String(round);
  // A second click on the same button.
  if (isAsRead && ['importing', 'done'].includes(state)) {
    back(visit, upload);
    return;
  }
  if (!isAsRead || !(await confirmImport(visit.site, { id, round }, scopeOf(visit)))) {
    return refuse(visit);
  }
  const { created, updated, deleted } = outcome?.effect ?? {};
  await audit(visit, 'imports.audit.confirmed', { name }, { created, updated, deleted });
  back(visit, upload);
}

async function check(visit: Visit): Promise<void> {
  const upload = await requestedImport(visit);
  const asked = { choices: choicesIn(visit), scope: scopeOf(visit) };
  const isQueued = WAITING.includes(upload.state) && (await checkAgain(visit.site, upload, asked));
  if (!isQueued) return refuse(visit);
  await audit(visit, 'imports.audit.checked', { name: upload.name });
  back(visit, upload);
}

async function cancel(visit: Visit): Promise<void> {
  const upload = await requestedImport(visit);
  if (!(await cancelImport(visit.site, upload))) return refuse(visit);
  await audit(visit, 'imports.audit.cancelled', { name: upload.name });
  redirect(visit, '/admin/imports', { flash: 'imports.done.cancelled' });
}

/** The report says where the import now stands. */
function back(visit: Visit, { id }: UploadedImport): void {
  redirect(visit, `/admin/imports/${id}`);
}

function refuse(visit: Visit): Promise<void> {
  return showReport(visit, visit.t('imports.movedOn'));
}
