import { COUNT_NAMES } from '../../catalog/unit.js';
import { findRun, listNotes } from '../../harvester/runs.js';
import { findSource } from '../../harvester/sources.js';
import { found } from '../http-error.js';
import { render } from '../render.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { numberParameter, type Visit } from '../visit.js';

export const runRoutes: Route[] = [
  { method: 'get', path: '/admin/runs/:id', access: ARCHIVISTS, handle: showRun },
];

const LISTED_NOTES = 200;
const REFRESH_SECONDS = 3;

async function showRun(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const run = found(await findRun(db, numberParameter(visit, 'id')));
  const source = found(await findSource(db, run.sourceId));
  const isUnderWay = run.status === 'queued' || run.status === 'running';
  if (isUnderWay) visit.response.set('Refresh', String(REFRESH_SECONDS));

  await render(visit, 'sources/run', {
    title: visit.t('sources.runOf', { name: source.name }),
    source,
    run,
    countNames: COUNT_NAMES,
    notes: await listNotes(db, run.id, LISTED_NOTES),
  });
}
