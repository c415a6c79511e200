import { ReadReport } from '../formats/report.js';
import type { Witness } from '../platform/http-exchange.js';
import { withLockIfFree } from '../platform/locks.js';
import { isDatabaseAway } from '../platform/outage.js';
import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import { errorMessage } from '../platform/system-error.js';
import { troubleIn } from '../platform/trouble.js';
import type { Message } from '../platform/wording.js';
import { secretsOf } from './address.js';
import { noteOutcome } from './alerts.js';
import type { Patience } from './endpoint.js';
import { fetchChanges } from './fetch-changes.js';
import { addNotes, type Note, warning } from './notes.js';
import { remap } from './remap.js';
import {
  createRun,
  type Ending,
  findRun,
  finishRun,
  type Run,
  type RunKind,
  startRun,
} from './runs.js';
import { findSource, loadCredentials } from './sources.js';
import { type RunContext, RunEnded } from './step.js';
import { dropDuplicates } from './store/echoes.js';
import { adoptOrphans } from './store/orphans.js';

/** Stands around the part of a run that asks the source, and may give `ask` a witness. */
export type HarvestHook = (
  harvest: { runId: number; sourceId: number; isFull: boolean; secrets: () => Promise<string[]> },
  ask: (witness?: Witness) => Promise<void>,
) => Promise<void>;

/** Its `signal` interrupts the run. */
export type HarvestOptions = Patience &
  Pick<RunContext, 'onProgress' | 'acceptDeletions'> & { hook?: HarvestHook };

const WATCH_INTERVAL_MS = 500;

/** Runs a source in this process, and returns the run as it ended. Its faults end up in notes. */
export async function harvestNow(
  services: Services,
  sourceId: number,
  kind: RunKind = 'changes',
  options: HarvestOptions = {},
): Promise<Run> {
  const ended = await withLockIfFree(services.db, 'harvest', sourceId, async () => {
    const run = await createRun(services.db, { sourceId, kind, cause: 'command' });
    return carryOut(services, run, options);
  });
  if (!ended) throw new Refusal('problems.alreadyRunning');
  return ended;
}

/** Carries out a queued run. Gives undefined, and leaves it queued, if its source is busy. */
export function harvestQueued(
  services: Services,
  run: Run,
  options: HarvestOptions,
): Promise<Run | undefined> {
  return withLockIfFree(services.db, 'harvest', run.sourceId, () =>
    carryOut(services, run, options),
  );
}

async function carryOut(services: Services, run: Run, options: HarvestOptions): Promise<Run> {
  const { db } = services;
  const source = (await startRun(db, run)) && (await findSource(db, run.sourceId));
  if (!source) return { ...run, status: 'cancelled' };

  const watch = watchRun(services, run);
  const signal = AbortSignal.any([watch.signal, ...(options.signal ? [options.signal] : [])]);
  const context: RunContext = {
    services,
    run,
    source,
    signal,
    report: new ReadReport(),
    warned: new Set(),
    echoes: { count: 0 },
    acceptDeletions: options.acceptDeletions,
    onProgress: options.onProgress,
  };

  let ending: Ending = 'complete';
  try {
    await work(context, options);
  } catch (error) {
    // The run will be found dead, and another will go on from its checkpoint.
    if (isDatabaseAway(error)) throw error;
    ending = signal.aborted || error instanceof RunEnded ? 'interrupted' : 'failed';
    if (ending === 'failed') {
      await addNotes(db, run.id, [{ kind: 'failure', message: explain(services, error) }]);
    }
  } finally {
    watch.stop();
  }

  await addNotes(db, run.id, warningsOf(context));
  await finishRun(db, run.id, ending);
  const ended = (await findRun(db, run.id)) ?? { ...run, status: 'cancelled' };
  await noteOutcome(services, ended);
  return ended;
}

async function work(context: RunContext, { hook, ...patience }: HarvestOptions): Promise<void> {
  const { services, run, source, signal } = context;
  const ask = (witness?: Witness): Promise<void> => fetchChanges(context, { ...patience, witness });
  const secrets = async (): Promise<string[]> =>
    secretsOf(source.url, await loadCredentials(services.db, source.id));
  const harvest = { runId: run.id, sourceId: source.id, isFull: run.kind === 'full', secrets };
  try {
    if (run.kind === 'remap') await remap(context);
    else await (hook ? hook(harvest, ask) : ask());
  } finally {
    // What did arrive is put in order even after a failure, since the source may stay down.
    if (!signal.aborted) {
      await adoptOrphans(services.db, run.sourceId);
      await dropDuplicates(services.db);
    }
  }
  signal.throwIfAborted();
}

/** Any process may cancel a run. This stops one that is waiting for its source just then. */
function watchRun({ db }: Services, { id }: Run): { signal: AbortSignal; stop(): void } {
  const ended = new AbortController();
  const timer = setInterval(() => {
    findRun(db, id).then(
      (run) => {
        if (run?.status !== 'running') ended.abort(new RunEnded());
      },
      // If the database is down, the run's own next step will say so.
      () => undefined,
    );
  }, WATCH_INTERVAL_MS);
  return { signal: ended.signal, stop: () => clearInterval(timer) };
}

function warningsOf({ report, echoes }: RunContext): Note[] {
  const notes = [...report.warnings].map((text) => warning('problems.readerWarning', { text }));
  if (report.unmapped.size > 0) {
    notes.push(warning('problems.unmapped', { elements: report.listUnmapped() }));
  }
  if (echoes.count > 0) notes.push(warning('sources.problems.echoes', echoes));
  return notes;
}

export function explain({ log }: Services, error: unknown): Message {
  if (error instanceof Refusal) return error;
  const trouble = troubleIn(error);
  if (trouble) return trouble;
  log.error(error, 'A harvest failed unexpectedly');
  return { key: 'problems.unexpected', values: { cause: errorMessage(error) } };
}
