import { Refusal } from '../../platform/refusal.js';
import type { Destination } from '../../preservation/import.js';
import { queueImport } from '../../preservation/jobs.js';
import type { CaptureSite } from '../../preservation/sites.js';
import { isUnfinished } from '../../preservation/versions.js';
import { audit } from '../accounts/audit.js';
import { reasonFor } from '../refused.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { sitePath, SITES, versionPath } from './addresses.js';
import { archiveOptions, chosenArchive, requestedWebsite } from './requested.js';
import { show } from './show.js';

const ANYWHERE = `${SITES}/import`;
const INTO_SITE = `${SITES}/:id/import`;

export const importRoutes: Route[] = [
  { method: 'get', path: ANYWHERE, access: ARCHIVISTS, handle: (visit) => showForm(visit) },
  {
    method: 'post',
    path: ANYWHERE,
    access: ARCHIVISTS,
    takesFiles: true,
    handle: (visit) => receive(visit),
  },
  {
    method: 'get',
    path: INTO_SITE,
    access: ARCHIVISTS,
    handle: async (visit) => showForm(visit, await requestedWebsite(visit)),
  },
  {
    method: 'post',
    path: INTO_SITE,
    access: ARCHIVISTS,
    takesFiles: true,
    handle: async (visit) => receive(visit, await requestedWebsite(visit)),
  },
];

async function showForm(visit: Visit, website?: CaptureSite, problem?: string): Promise<void> {
  const data = {
    title: visit.t('captures.import.title'),
    website,
    back: website ? sitePath(website) : SITES,
    archives: await archiveOptions(visit),
    archive: visit.form.get('archive'),
    limit: visit.site.env.limits.fileBytes,
    problem,
  };
  await show(visit, 'import', data);
}

async function receive(visit: Visit, website?: CaptureSite): Promise<void> {
  const [file] = visit.uploads;
  const destination: Destination = website
    ? { siteId: website.id }
    : { archiveId: await chosenArchive(visit) };
  try {
    if (!file) throw new Refusal('captures.problems.noUpload');
    const version = await queueImport(visit.site, file, destination);
    const path = versionPath(version);
    await audit(visit, 'captures.audit.imported', { name: file.name, path });
    const flash = `captures.done.${isUnfinished(version) ? 'importQueued' : 'importedBefore'}`;
    redirect(visit, path, { flash });
  } catch (error) {
    await showForm(visit, website, reasonFor(visit, error));
  }
}
