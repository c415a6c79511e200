import { withoutLogin } from '../../harvester/address.js';
import { type RefusedLine, registerMany } from '../../harvester/register.js';
import { SCHEDULES } from '../../harvester/schedule.js';
import { audit } from '../accounts/audit.js';
import { render } from '../render.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { scheduleIn } from './form.js';

const PATH = '/admin/sources/many';
const MOST_LINES = 2000;

export const addManyRoutes: Route[] = [
  { method: 'get', path: PATH, access: ARCHIVISTS, handle: (visit) => showForm(visit, '') },
  { method: 'post', path: PATH, access: ARCHIVISTS, handle: addMany },
];

function showForm(
  visit: Visit,
  list: string,
  problem?: string,
  refused: RefusedLine[] = [],
): Promise<void> {
  const data = {
    title: visit.t('sources.many.title'),
    list: list.split('\n').map(withoutLogin).join('\n'),
    schedule: scheduleIn(visit.form),
    schedules: SCHEDULES,
    refused,
    problem,
  };
  return render(visit, 'sources/add-many', data);
}

async function addMany(visit: Visit): Promise<void> {
  const { site, form, locale, t } = visit;
  const list = form.get('urls') ?? '';
  if (list.trim().split('\n').length > MOST_LINES) {
    return showForm(visit, list, t('sources.many.tooMany', { most: MOST_LINES }));
  }

  const settings = { schedule: scheduleIn(form), locale };
  const { added, refused } = await registerMany(site.db, list, settings);
  if (added > 0) await audit(visit, 'audit.sources.manyAdded', undefined, { count: added });
  if (refused.length > 0) {
    const left = refused.map(({ text }) => text).join('\n');
    return showForm(visit, left, t('sources.many.partly', { count: added }), refused);
  }
  if (added === 0) return showForm(visit, list, t('sources.many.empty'));
  redirect(visit, '/admin/sources', { flash: 'sources.done.manyAdded' });
}
