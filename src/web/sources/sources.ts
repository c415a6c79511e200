import { COUNT_NAMES } from '../../catalog/unit.js';
import { queueHarvest } from '../../harvester/jobs.js';
import { listRuns } from '../../harvester/runs.js';
import { countSourceUnits, findSource, listSources, type Source } from '../../harvester/sources.js';
import { found } from '../http-error.js';
import { render } from '../render.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { numberParameter, redirect, type Visit } from '../visit.js';

export const sourceRoutes: Route[] = [
  {
    method: 'get',
    path: '/admin/sources',
    access: ARCHIVISTS,
    menu: 'sources.title',
    handle: showSources,
  },
  { method: 'get', path: '/admin/sources/:id', access: ARCHIVISTS, handle: showSource },
  { method: 'post', path: '/admin/sources/:id/runs', access: ARCHIVISTS, handle: runNow },
];

const LISTED_RUNS = 20;

async function requestedSource(visit: Visit): Promise<Source> {
  return found(await findSource(visit.site.db, numberParameter(visit, 'id')));
}

async function showSources(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const sources = [];
  for (const source of await listSources(db)) {
    const [lastRun] = await listRuns(db, source.id, 1);
    sources.push({ ...source, lastRun, units: await countSourceUnits(db, source.id) });
  }
  await render(visit, 'sources/sources', { title: visit.t('sources.title'), sources });
}

async function showSource(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const source = await requestedSource(visit);
  await render(visit, 'sources/source', {
    title: source.name,
    source,
    countNames: COUNT_NAMES,
    units: await countSourceUnits(db, source.id),
    runs: await listRuns(db, source.id, LISTED_RUNS),
  });
}

async function runNow(visit: Visit): Promise<void> {
  const source = await requestedSource(visit);
  const run = await queueHarvest(visit.site.db, source.id, visit.form.has('full'));
  redirect(visit, `/admin/runs/${run.id}`, { flash: 'sources.done.harvestQueued' });
}
