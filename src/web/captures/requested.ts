import { listAllArchives } from '../../catalog/archives/directory.js';
import { reaches } from '../../catalog/edit/editor.js';
import type { Viewer } from '../../preservation/access/audience.js';
import { type CaptureSite, findSite } from '../../preservation/sites.js';
import { findVersion, type Version } from '../../preservation/versions.js';
import { requireArchive } from '../accounts/limits.js';
import { editorOf } from '../editor/requested.js';
import { found } from '../http-error.js';
import { ARCHIVISTS, mayUse } from '../route.js';
import { numberParameter, type Visit } from '../visit.js';

export function viewerOf(visit: Visit): Viewer {
  return mayUse(ARCHIVISTS, visit.user?.role) ? editorOf(visit) : undefined;
}

export async function requestedSite(
  visit: Visit,
  id = numberParameter(visit, 'id'),
): Promise<CaptureSite> {
  const site = found(await findSite(visit.site.db, id));
  requireArchive(visit, site.archiveId);
  return site;
}

/** A website, and not what is kept of a source. */
export async function requestedWebsite(visit: Visit): Promise<CaptureSite> {
  const site = await requestedSite(visit);
  return found(site.kind === 'web' ? site : undefined);
}

export async function requestedVersion(
  visit: Visit,
  id = numberParameter(visit, 'id'),
): Promise<{ version: Version; website: CaptureSite }> {
  const version = found(await findVersion(visit.site.db, id));
  return { version, website: await requestedSite(visit, version.siteId) };
}

/** The archives that the visitor may give a site to, as options. An empty value stands for none. */
export async function archiveOptions(visit: Visit): Promise<[id: string, name: string][]> {
  const editor = editorOf(visit);
  const none = { id: '', name: visit.t('captures.noArchive') };
  return [none, ...(await listAllArchives(visit.site.db))]
    .filter(({ id }) => reaches(editor, id || null))
    .map(({ id, name }) => [id, name]);
}

export async function chosenArchive(visit: Visit): Promise<string | null> {
  const chosen = visit.form.get('archive') || null;
  requireArchive(visit, chosen);
  found((await archiveOptions(visit)).find(([id]) => id === (chosen ?? '')));
  return chosen;
}
