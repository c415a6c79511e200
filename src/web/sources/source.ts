import { COUNT_NAMES } from '../../catalog/unit.js';
import { deleteHeld, keepHeld } from '../../harvester/absences.js';
import { changeSource, removeSource, type SourceChanges } from '../../harvester/manage.js';
import { listNotes } from '../../harvester/notes.js';
import { countSourceUnits, overviewSources } from '../../harvester/overview.js';
import { isUnderWay, listRuns } from '../../harvester/runs.js';
import { findSourceSite, setKeeping } from '../../preservation/harvests/keeping.js';
import { audit } from '../accounts/audit.js';
import { found } from '../http-error.js';
import { pageOfAll } from '../paging.js';
import { render } from '../render.js';
import { type Access, ADMINISTRATORS, ARCHIVISTS, mayUse, type Route } from '../route.js';
import { numberParameter, redirect, type Visit } from '../visit.js';
import { pathOf, requestedSource, subjectOf } from './requested.js';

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
  { method: 'post', path: `${PATH}/keep`, access: ADMINISTRATORS, handle: decideKeeping },
  { method: 'post', path: `${PATH}/held`, access: ARCHIVISTS, handle: decideHeld },
  { method: 'get', path: `${PATH}/delete`, access: ARCHIVISTS, handle: confirmRemoval },
  { method: 'post', path: `${PATH}/delete`, access: ARCHIVISTS, handle: remove },
];

function switchRoute(name: string, change: SourceChanges, access: Access = ARCHIVISTS): Route {
  async function handle(visit: Visit): Promise<void> {
    const source = await requestedSource(visit);
    await changeSource(visit.site.db, source.id, change);
    await audit(visit, `audit.sources.${name}`, subjectOf(source));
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
  const { items, pager } = pageOfAll(visit, pathOf(source), runs, LISTED_RUNS);
  await render(visit, 'sources/source', {
    title: source.name,
    source,
    path: pathOf(source),
    failure,
    current: lastRun && isUnderWay(lastRun) ? lastRun : undefined,
    kept: await findSourceSite(db, source.id),
    isAdministrator: mayUse(ADMINISTRATORS, visit.user?.role),
    countNames: COUNT_NAMES,
    units: await countSourceUnits(db, source.id),
    runs: items,
    pager,
  });
}

async function decideKeeping(visit: Visit): Promise<void> {
  const source = await requestedSource(visit);
  const { site, form } = visit;
  const subject = subjectOf(source);
  const keeping = { keepsResponses: form.has('responses'), keepsObjects: form.has('objects') };
  await setKeeping(site.db, { id: source.id, name: subject.name }, keeping);
  await audit(visit, 'captures.audit.keeping', subject);
  redirect(visit, pathOf(source), { flash: 'captures.done.keeping' });
}

async function decideHeld(visit: Visit): Promise<void> {
  const source = await requestedSource(visit);
  const deletes = visit.form.get('decision') === 'delete';
  await (deletes ? deleteHeld : keepHeld)(visit.site.db, source.id);
  const deed = deletes ? 'heldDeleted' : 'heldKept';
  await audit(visit, `audit.sources.${deed}`, subjectOf(source));
  redirect(visit, pathOf(source), { flash: `sources.done.${deed}` });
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
  const source = await requestedSource(visit);
  await removeSource(visit.site.db, source.id);
  await audit(visit, 'audit.sources.removed', { name: subjectOf(source).name });
  redirect(visit, '/admin/sources', { flash: 'sources.done.removed' });
}
