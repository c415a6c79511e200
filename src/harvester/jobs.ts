import { addJob, forgetSpentJobs, type Task } from '../platform/jobs.js';
import type { Services } from '../platform/services.js';
import type { Db } from '../platform/sql.js';
import { VERSION } from '../platform/version.js';
import { harvestQueued } from './harvest.js';
import {
  createRun,
  findRun,
  isUnderWay,
  latestRuns,
  listQueuedRuns,
  noticeDeadRuns,
  type Run,
  type RunRequest,
} from './runs.js';
import { nextRunAt } from './schedule.js';
import { listSources, type Source } from './sources.js';

const BUSY_WAIT_SECONDS = 2;

/** Asks a worker to run a source. */
export function queueRun(db: Db, request: RunRequest): Promise<Run> {
  return db.transaction(async (transaction) => {
    const run = await createRun(transaction, request);
    await addJob(transaction, 'harvest', run.id);
    return run;
  });
}

/**
 * Runs are kept apart by a lock that dies with its process. The queue's own named queues would
 * keep a dead worker's source waiting for four hours.
 */
export function harvesterTasks(services: Services): Record<string, Task> {
  const { db } = services;
  return {
    harvest: {
      async run(runId, signal) {
        const run = await findRun(db, Number(runId));
        if (run?.status !== 'queued' || (await harvestQueued(services, run, { signal }))) return;
        await addJob(db, 'harvest', run.id, { delaySeconds: BUSY_WAIT_SECONDS });
      },
    },
    queueDueRuns: { everySeconds: 60, run: () => queueDueRuns(services) },
  };
}

/** Queues what is due, and what a dead worker left undone. */
export async function queueDueRuns({ db, now }: Services): Promise<void> {
  await noticeDeadRuns(db);
  await forgetSpentJobs(db);
  // A worker may have died between taking a job and starting its run.
  for (const { id } of await listQueuedRuns(db)) await addJob(db, 'harvest', id);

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
  if (last && shouldResume(last)) {
    // A full list goes on from its checkpoint, as any other does.
    const kind = last.kind === 'full' && source.checkpoint ? 'changes' : last.kind;
    return { kind, cause: 'resumption' };
  }
  const next = nextRunAt(source);
  if (next && next <= now) return { kind: 'changes', cause: 'schedule' };
  if (source.mappedBy !== VERSION && last?.kind !== 'remap') {
    return { kind: 'remap', cause: 'upgrade' };
  }
  return undefined;
}

/** Not what an operator stopped, nor what died again without a step: it may be the cause. */
function shouldResume({ status, cause, progress, finishedAt }: Run): boolean {
  if (status !== 'interrupted' || cause === 'command') return false;
  return cause !== 'resumption' || progress !== null || finishedAt !== null;
}
