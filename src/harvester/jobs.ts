import { addJob, type Task } from '../platform/jobs.js';
import type { Services } from '../platform/services.js';
import type { Db } from '../platform/sql.js';
import { VERSION } from '../platform/version.js';
import { noteOutcome } from './alerts.js';
import { explain, type HarvestHook, harvestQueued, type HarvestOptions } from './harvest.js';
import { addNotes } from './notes.js';
import {
  createRun,
  findRun,
  finishRun,
  isUnderWay,
  latestRuns,
  noticeDeadRuns,
  type Run,
  type RunRequest,
} from './runs.js';
import { nextRunAt } from './schedule.js';
import { findSource, listSources, type Source } from './sources.js';

const BUSY_WAIT_SECONDS = 2;

/** Asks a worker to run a source. */
export function queueRun(db: Db, request: RunRequest): Promise<Run> {
  return db.transaction(async (transaction) => {
    const run = await createRun(transaction, request);
    await addJob(transaction, 'harvest', run.id);
    return run;
  });
}

export function harvesterTasks(services: Services, hook?: HarvestHook): Record<string, Task> {
  return {
    harvest: {
      atOnce: 4,
      run: (runId, signal) => harvest(services, Number(runId), { signal, hook }),
      giveUp: (runId, error) => giveUp(services, Number(runId), error),
    },
    queueDueRuns: { everySeconds: 60, run: () => queueDueRuns(services) },
  };
}

async function harvest(services: Services, runId: number, options: HarvestOptions): Promise<void> {
  const run = await runToDo(services.db, runId);
  if (!run) return;
  const ended = run.status === 'queued' && (await harvestQueued(services, run, options));
  // The command may be harvesting the same source.
  if (!ended) await addJob(services.db, 'harvest', run.id, { delaySeconds: BUSY_WAIT_SECONDS });
  else if (ended.status === 'interrupted') options.signal?.throwIfAborted();
}

/** A job's own run or, if an earlier attempt left that unfinished, one that goes on from it. */
async function runToDo(db: Db, runId: number): Promise<Run | undefined> {
  await noticeDeadRuns(db);
  const run = await findRun(db, runId);
  if (run?.status !== 'interrupted') return run && isUnderWay(run) ? run : undefined;

  const source = await findSource(db, run.sourceId);
  const last = (await latestRuns(db)).get(run.sourceId);
  if (!source || !last) return undefined;
  if (last.status === 'queued') return last;
  if (last.status !== 'interrupted' || source.isPaused) return undefined;
  // A full list goes on from its checkpoint, as any other does.
  const kind = last.kind === 'full' && source.checkpoint ? 'changes' : last.kind;
  return createRun(db, { sourceId: source.id, kind, cause: 'resumption' });
}

async function giveUp(services: Services, runId: number, error: unknown): Promise<void> {
  const { db } = services;
  const run = await runToDo(db, runId);
  if (!run) return;
  await addNotes(db, run.id, [{ kind: 'failure', message: explain(services, error) }]);
  await finishRun(db, run.id, 'failed');
  await noteOutcome(services, { ...run, status: 'failed' });
}

export async function queueDueRuns({ db, now }: Services): Promise<void> {
  await noticeDeadRuns(db);
  const latest = await latestRuns(db);
  for (const source of await listSources(db)) {
    const due = whatIsDue(source, latest.get(source.id), now());
    if (due) await queueRun(db, { sourceId: source.id, ...due });
  }
}

function whatIsDue(
  source: Source,
  last: Run | undefined,
  now: Date,
): Omit<RunRequest, 'sourceId'> | undefined {
  if (source.isPaused || (last && isUnderWay(last))) return undefined;
  const next = nextRunAt(source);
  if (next && next <= now) return { kind: 'changes', cause: 'schedule' };
  // One that did not reach its end waits for the next harvest, or it would be tried every minute.
  const hasStopped = last?.kind === 'remap' && !['complete', 'partial'].includes(last.status);
  if (source.mappedBy !== VERSION && !hasStopped) return { kind: 'remap', cause: 'upgrade' };
  return undefined;
}
