import { queueCapture } from '../../preservation/jobs.js';
import { DEFAULT_PLAN, SCOPES } from '../../preservation/plan.js';
import {
  addSite,
  type CaptureSite,
  changeSite,
  SCHEDULES,
  type SiteSettings,
} from '../../preservation/sites.js';
import { audit } from '../accounts/audit.js';
import { reasonFor } from '../refused.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { sitePath, SITES, versionPath } from './addresses.js';
import { fieldsOf, LIMITS, settingsIn, typedFields } from './form.js';
import { archiveOptions, chosenArchive, requestedWebsite } from './requested.js';
import { show } from './show.js';

const NEW = `${SITES}/new`;
const EDIT = `${SITES}/:id/edit`;
const BLANK: SiteSettings = { name: '', archiveId: null, plan: DEFAULT_PLAN, schedule: 'manual' };

export const editRoutes: Route[] = [
  { method: 'get', path: NEW, access: ARCHIVISTS, handle: (visit) => showForm(visit) },
  { method: 'post', path: NEW, access: ARCHIVISTS, handle: (visit) => submit(visit) },
  {
    method: 'get',
    path: EDIT,
    access: ARCHIVISTS,
    handle: async (visit) => showForm(visit, await requestedWebsite(visit)),
  },
  {
    method: 'post',
    path: EDIT,
    access: ARCHIVISTS,
    handle: async (visit) => submit(visit, await requestedWebsite(visit)),
  },
];

async function showForm(visit: Visit, website?: CaptureSite, problem?: string): Promise<void> {
  const { t } = visit;
  const data = {
    title: website ? t('captures.editTitle', { name: website.name }) : t('captures.add'),
    website,
    action: website ? `${sitePath(website)}/edit` : NEW,
    back: website ? sitePath(website) : SITES,
    fields: problem ? typedFields(visit) : fieldsOf(website ?? BLANK),
    archives: await archiveOptions(visit),
    scopes: SCOPES,
    schedules: SCHEDULES,
    limits: LIMITS,
    problem,
  };
  await show(visit, 'form', data);
}

async function submit(visit: Visit, website?: CaptureSite): Promise<void> {
  const { db, now } = visit.site;
  const archiveId = await chosenArchive(visit);
  let settings: SiteSettings;
  try {
    settings = { ...settingsIn(visit, website?.plan), archiveId };
  } catch (error) {
    return showForm(visit, website, reasonFor(visit, error));
  }

  const saved = website ?? (await addSite(db, settings));
  if (website) await changeSite(db, website.id, settings);
  const subject = { name: settings.name, path: sitePath(saved) };
  await audit(visit, `captures.audit.${website ? 'saved' : 'added'}`, subject);
  if (website || !visit.form.has('capture')) {
    redirect(visit, sitePath(saved), { flash: 'captures.done.saved' });
    return;
  }
  const version = await queueCapture(db, saved, now());
  redirect(visit, versionPath(version), { flash: 'captures.done.queued' });
}
