import { queueCapture } from '../../preservation/jobs.js';
import { listSites, removeEmptySite } from '../../preservation/sites.js';
import { isUnfinished, listVersions, tallyVersions } from '../../preservation/versions.js';
import { audit } from '../accounts/audit.js';
import { editorOf } from '../editor/requested.js';
import { HttpError } from '../http-error.js';
import { pagerFor, sliceOf } from '../paging.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { sitePath, SITES, versionPath } from './addresses.js';
import { requestedSite, requestedWebsite } from './requested.js';
import { show } from './show.js';

export const siteRoutes: Route[] = [
  { method: 'get', path: SITES, access: ARCHIVISTS, menu: 'captures.title', handle: showSites },
  { method: 'get', path: `${SITES}/:id`, access: ARCHIVISTS, handle: showSite },
  { method: 'post', path: `${SITES}/:id/runs`, access: ARCHIVISTS, handle: captureNow },
  { method: 'post', path: `${SITES}/:id/delete`, access: ARCHIVISTS, handle: remove },
];

const PAGE_SIZE = 25;

async function showSites(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const slice = sliceOf(visit, PAGE_SIZE);
  const { sites, total } = await listSites(db, editorOf(visit), slice);
  const listed = [];
  for (const website of sites) {
    const [last] = await listVersions(db, website.id, { offset: 0, limit: 1 });
    listed.push({ ...website, last, ...(await tallyVersions(db, website.id)) });
  }
  const pager = pagerFor(visit, slice, total, SITES);
  await show(visit, 'sites', { title: visit.t('captures.title'), sites: listed, pager });
}

async function showSite(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const website = await requestedSite(visit);
  const slice = sliceOf(visit, PAGE_SIZE);
  const tally = await tallyVersions(db, website.id);
  const versions = await listVersions(db, website.id, slice);
  const isEmpty = versions.every((one) => one.documents === 0 && !isUnfinished(one));
  await show(visit, 'site', {
    title: website.name,
    website,
    path: sitePath(website),
    versions,
    tally,
    current: versions.find((version) => version.kind === 'crawl' && isUnfinished(version)),
    isEmpty: isEmpty && tally.total === versions.length,
    pager: pagerFor(visit, slice, tally.total, sitePath(website)),
  });
}

async function captureNow(visit: Visit): Promise<void> {
  const { db, now } = visit.site;
  const website = await requestedWebsite(visit);
  if (website.plan.seeds.length === 0) throw new HttpError(400, 'captures.problems.noSeed');
  const path = versionPath(await queueCapture(db, website, now()));
  await audit(visit, 'captures.audit.queued', { name: website.name, path });
  redirect(visit, path, { flash: 'captures.done.queued' });
}

async function remove(visit: Visit): Promise<void> {
  const { id, name } = await requestedWebsite(visit);
  if (!(await removeEmptySite(visit.site.db, id))) {
    throw new HttpError(400, 'captures.problems.notEmpty');
  }
  await audit(visit, 'captures.audit.removed', { name });
  redirect(visit, SITES, { flash: 'captures.done.removed' });
}
