import {
  type Archive,
  filterArchives,
  findAnyArchive,
  listAllArchives,
} from '../../../catalog/archives/directory.js';
import {
  type ArchiveInput,
  createArchive,
  setArchiveHidden,
  updateArchive,
} from '../../../catalog/archives/edit.js';
import { ARCHIVE_AREAS, ARCHIVE_ELEMENTS } from '../../../description/isdiah.js';
import { audit } from '../../accounts/audit.js';
import { found } from '../../http-error.js';
import { pageOfAll } from '../../paging.js';
import { reasonFor } from '../../refused.js';
import { render } from '../../render.js';
import { ADMINISTRATORS, type Route } from '../../route.js';
import { pathParameter, redirect, type Visit, wordsSought } from '../../visit.js';

const access = ADMINISTRATORS;

export const archiveAdminRoutes: Route[] = [
  { method: 'get', path: '/admin/archives', access, menu: 'archives.title', handle: list },
  { method: 'get', path: '/admin/archives/new', access, handle: blankForm },
  { method: 'post', path: '/admin/archives/new', access, handle: (visit) => save(visit) },
  { method: 'get', path: '/admin/archives/:id/edit', access, handle: editForm },
  { method: 'post', path: '/admin/archives/:id/edit', access, handle: update },
  { method: 'post', path: '/admin/archives/:id/visibility', access, handle: showOrHide },
];

const ARCHIVES_A_PAGE = 100;

async function list(visit: Visit): Promise<void> {
  const words = wordsSought(visit);
  const archives = filterArchives(await listAllArchives(visit.site.db), words);
  const { items, pager } = pageOfAll(visit, '/admin/archives', archives, ARCHIVES_A_PAGE, {
    q: words,
  });
  await render(visit, 'catalog/admin-archives', {
    title: visit.t('archives.title'),
    words,
    archives: items,
    pager,
  });
}

async function requestedArchive(visit: Visit): Promise<Archive> {
  return found(await findAnyArchive(visit.site.db, pathParameter(visit, 'id')));
}

function blankForm(visit: Visit): Promise<void> {
  return showForm(visit, { name: '', profile: {}, isHidden: false });
}

async function editForm(visit: Visit): Promise<void> {
  const archive = await requestedArchive(visit);
  await showForm(visit, archive, archive);
}

function showForm(
  visit: Visit,
  input: ArchiveInput,
  archive?: Archive,
  problem?: string,
): Promise<void> {
  const data = {
    title: archive?.name ?? visit.t('archives.add'),
    action: archive ? `/admin/archives/${archive.id}/edit` : '/admin/archives/new',
    areas: ARCHIVE_AREAS,
    elements: ARCHIVE_ELEMENTS,
    input,
    archive,
    problem,
  };
  return render(visit, 'catalog/archive-form', data);
}

async function update(visit: Visit): Promise<void> {
  await save(visit, await requestedArchive(visit));
}

async function save(visit: Visit, archive?: Archive): Promise<void> {
  const { site, form } = visit;
  const input = {
    name: form.get('name') ?? '',
    profile: Object.fromEntries(ARCHIVE_ELEMENTS.map(({ key }) => [key, form.get(key) ?? ''])),
    isHidden: form.has('hidden'),
  };
  try {
    if (archive) await updateArchive(site.db, archive.id, input);
    const id = archive?.id ?? (await createArchive(site.db, input));
    const path = `/admin/archives/${id}/edit`;
    await audit(visit, 'audit.archives.saved', { name: input.name, path });
    redirect(visit, path, { flash: 'archives.done.saved' });
  } catch (error) {
    await showForm(visit, input, archive, reasonFor(visit, error));
  }
}

async function showOrHide(visit: Visit): Promise<void> {
  const { id, name } = await requestedArchive(visit);
  const isHidden = visit.form.get('visibility') === 'hidden';
  await setArchiveHidden(visit.site.db, id, isHidden);
  const state = isHidden ? 'hidden' : 'shown';
  await audit(visit, `audit.archives.${state}`, { name, path: `/admin/archives/${id}/edit` });
  redirect(visit, '/admin/archives', { flash: `archives.done.${state}` });
}
