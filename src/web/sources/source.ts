import { COUNT_NAMES } from '../../catalog/unit.js';
import { deleteHeld, keepHeld } from '../../harvester/absences.js';
import { changeSource, removeSource, type SourceChanges } from '../../harvester/manage.js';
import { listNotes } from '../../harvester/notes.js';
import { countSourceUnits, overviewSources } from '../../harvester/overview.js';
import { isUnderWay, listRuns } from '../../harvester/runs.js';
import { found } from '../http-error.js';
import { pagerFor, sliceOf } from '../paging.js';
import { render } from '../render.js';
import { type Access, ADMINISTRATORS, ARCHIVISTS, mayUse, type Route } from '../route.js';
import { numberParameter, redirect, type Visit } from '../visit.js';
import { pathOf, requestedSource } from './requested.js';

const PATH = '/admin/sources/:id';
const LISTED_RUNS = 20;

export const sourceRoutes: Route[] = [
  { method: 'get', path: PATH, access: ARCHIVISTS, handle: showSource },
  switchRoute('pause', { isPaused: true }),
  switchRoute('resume', { isPaused: false }),
  switchRoute('hide', { isHidden: true }),
  switchRoute('show', { isHidden: false }),
  switchRoute('share', { isReexposed: true }, ADMINISTRATORS),
  switchRoute('unshare', { isReexposed: false }, ADMINISTRATORS),
  { method: 'post', path: `${PATH}/held`, access: ARCHIVISTS, handle: decideHeld },
  { method: 'get', path: `${PATH}/remove`, access: ARCHIVISTS, handle: confirmRemoval },
  { method: 'post', path: `${PATH}/remove`, access: ARCHIVISTS, handle: remove },
];

function switchRoute(name: string, change: SourceChanges, access: Access = ARCHIVISTS): Route {
  async function handle(visit: Visit): Promise<void> {
    const source = await requestedSource(visit);
    await changeSource(visit.site.db, source.id, change);
    redirect(visit, pathOf(source), { flash: `sources.done.${name}` });
  }
  return { method: 'post', path: `${PATH}/${name}`, access, handle };
}

async function showSource(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const source = found((await overviewSources(db, { id: numberParameter(visit, 'id') }))[0]);
  const { lastRun } = source;
  const [failure] = lastRun ? await listNotes(db, lastRun.id, 'failure') : [];
  const runs = await listRuns(db, source.id);
  const slice = sliceOf(visit, LISTED_RUNS);
  await render(visit, 'sources/source', {
    title: source.name,
    source,
    path: pathOf(source),
    failure,
    current: lastRun && isUnderWay(lastRun) ? lastRun : undefined,
    mayShare: mayUse(ADMINISTRATORS, visit.user?.role),
    countNames: COUNT_NAMES,
    units: await countSourceUnits(db, source.id),
    runs: runs.slice(slice.offset, slice.offset + slice.limit),
    pager: pagerFor(visit, slice, runs.length, pathOf(source)),
  });
}

async function decideHeld(visit: Visit): Promise<void> {
  const source = await requestedSource(visit);
  const deletes = visit.form.get('decision') === 'delete';
  await (deletes ? deleteHeld : keepHeld)(visit.site.db, source.id);
  redirect(visit, pathOf(source), {
    flash: `sources.done.${deletes ? 'heldDeleted' : 'heldKept'}`,
  });
}

async function confirmRemoval(visit: Visit): Promise<void> {
  const source = await requestedSource(visit);
  await render(visit, 'sources/remove', {
    title: visit.t('sources.removal.title', { name: source.name }),
    source,
    path: pathOf(source),
    units: await countSourceUnits(visit.site.db, source.id),
  });
}

async function remove(visit: Visit): Promise<void> {
  await removeSource(visit.site.db, (await requestedSource(visit)).id);
  redirect(visit, '/admin/sources', { flash: 'sources.done.removed' });
}
