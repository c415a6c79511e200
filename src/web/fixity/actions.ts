import { requestCheck } from '../../preservation/fixity/checks.js';
import { adoptReplica, namedReplicas, requestCopying } from '../../preservation/fixity/replicas.js';
import { INTERVALS, saveSchedule } from '../../preservation/fixity/schedule.js';
import { audit } from '../accounts/audit.js';
import { found, HttpError } from '../http-error.js';
import { numberParameter, redirect, type Visit } from '../visit.js';

const PAGE = '/admin/fixity';

export async function startCheck(visit: Visit): Promise<void> {
  const repairs = visit.form.has('repair');
  await requestCheck(visit.site, repairs);
  await audit(visit, repairs ? 'fixity.audit.askedRepair' : 'fixity.audit.askedCheck');
  redirect(visit, PAGE, { flash: 'fixity.done.queued' });
}

export async function changeSchedule(visit: Visit): Promise<void> {
  const { form, site } = visit;
  const everyDays = INTERVALS.find((days) => String(days) === form.get('everyDays'));
  if (everyDays === undefined) throw new HttpError(400);
  await saveSchedule(site.db, { everyDays, repairs: form.has('repairs') });
  await audit(visit, 'fixity.audit.scheduled');
  redirect(visit, PAGE, { flash: 'fixity.done.scheduled' });
}

export async function adopt(visit: Visit): Promise<void> {
  const { site } = visit;
  const replicas = await namedReplicas(site);
  const { folder } = found(replicas.find(({ id }) => id === numberParameter(visit, 'id')));
  await adoptReplica(site, folder);
  await requestCopying(site.db);
  await audit(visit, 'fixity.audit.adopted', { name: folder, path: PAGE });
  redirect(visit, PAGE, { flash: 'fixity.done.adopted' });
}
