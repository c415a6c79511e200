import { COUNT_NAMES } from '../../catalog/unit.js';
import { queueRun } from '../../harvester/jobs.js';
import { listNotes } from '../../harvester/notes.js';
import {
  findRun,
  finishRun,
  isUnderWay,
  noticeDeadRuns,
  type Run,
  RUN_KINDS,
} from '../../harvester/runs.js';
import { findSource } from '../../harvester/sources.js';
import { listRunVersions } from '../../preservation/versions.js';
import { audit } from '../accounts/audit.js';
import { found } from '../http-error.js';
import { pagerFor, sliceOf } from '../paging.js';
import { keepRefreshing, render } from '../render.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { numberParameter, redirect, type Visit } from '../visit.js';
import { requestedSource, subjectOf } from './requested.js';

export const runRoutes: Route[] = [
  { method: 'post', path: '/admin/sources/:id/runs', access: ARCHIVISTS, handle: runNow },
  { method: 'get', path: '/admin/sources/runs/:id', access: ARCHIVISTS, handle: showRun },
  { method: 'post', path: '/admin/sources/runs/:id/cancel', access: ARCHIVISTS, handle: cancel },
];

const LISTED_REJECTIONS = 50;

async function requestedRun(visit: Visit): Promise<Run> {
  await noticeDeadRuns(visit.site.db);
  return found(await findRun(visit.site.db, numberParameter(visit, 'id')));
}

async function runNow(visit: Visit): Promise<void> {
  const source = await requestedSource(visit);
  const kind = RUN_KINDS.find((one) => one === visit.form.get('kind')) ?? 'changes';
  const run = await queueRun(visit.site.db, { sourceId: source.id, kind, cause: 'admin' });
  await audit(visit, 'audit.sources.harvestQueued', subjectOf(source));
  redirect(visit, `/admin/sources/runs/${run.id}`, { flash: 'sources.done.harvestQueued' });
}

async function showRun(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const run = await requestedRun(visit);
  const source = found(await findSource(db, run.sourceId));
  const path = `/admin/sources/runs/${run.id}`;
  const refreshes = isUnderWay(run) && keepRefreshing(visit);

  const slice = sliceOf(visit, LISTED_REJECTIONS);
  await render(visit, 'sources/run', {
    title: visit.t('sources.runOf', { name: source.name }),
    source,
    run,
    path,
    isUnderWay: isUnderWay(run),
    refreshes,
    countNames: COUNT_NAMES,
    kept: await listRunVersions(db, run.id),
    failures: await listNotes(db, run.id, 'failure'),
    warnings: await listNotes(db, run.id, 'warning'),
    rejections: await listNotes(db, run.id, 'rejection', slice),
    pager: pagerFor(visit, slice, run.rejected, path),
  });
}

async function cancel(visit: Visit): Promise<void> {
  const run = await requestedRun(visit);
  await finishRun(visit.site.db, run.id, 'cancelled');
  const source = found(await findSource(visit.site.db, run.sourceId));
  if (isUnderWay(run)) await audit(visit, 'audit.sources.cancelled', subjectOf(source));
  const flash = `sources.done.${isUnderWay(run) ? 'cancelled' : 'endedAlready'}`;
  redirect(visit, `/admin/sources/runs/${run.id}`, { flash });
}
