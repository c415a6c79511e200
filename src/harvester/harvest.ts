import { ReadReport } from '../formats/report.js';
import { DAYS, formatDatestamp, type Granularity } from '../oai/datestamp.js';
import { withLockIfFree } from '../platform/locks.js';
import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import { errorMessage } from '../platform/system-error.js';
import type { Message } from '../platform/wording.js';
import { identify } from './client/client.js';
import { type Connection, withEndpoint } from './endpoint.js';
import { harvestList, type ListContext } from './harvest-list.js';
import { addNotes, finishRun, type Note, type Run, startRun } from './runs.js';
import { findSource } from './sources.js';
import { adoptOrphans } from './store/orphans.js';

export type HarvestOptions = Connection & Pick<ListContext, 'onPage'>;

/** Carries out a run, and returns it as it ended. A source's faults end up in the run's notes. */
export async function harvest(services: Services, run: Run, options: HarvestOptions): Promise<Run> {
  const { db } = services;
  const report = new ReadReport();
  try {
    const finished = await withLockIfFree(db, 'harvest', run.sourceId, async () => {
      await startRun(db, run);
      try {
        await fetchChanges(services, run, report, options);
      } finally {
        await adoptOrphans(db, run.sourceId);
        await addNotes(db, run.id, warningsOf(report));
      }
      return finishRun(db, run.id);
    });
    if (finished) return finished;
    throw new Refusal('problems.alreadyRunning');
  } catch (error) {
    if (options.signal?.aborted) return finishRun(db, run.id, 'interrupted');
    await addNotes(db, run.id, [{ kind: 'failure', message: explain(services, error) }]);
    return finishRun(db, run.id, 'failed');
  }
}

async function fetchChanges(
  services: Services,
  run: Run,
  report: ReadReport,
  options: HarvestOptions,
): Promise<void> {
  const source = await findSource(services.db, run.sourceId);
  if (!source) return;

  await withEndpoint(services.env, source.url, options, async (endpoint) => {
    const { granularity } = await identify(endpoint);
    const context = { endpoint, source, runId: run.id, report, onPage: options.onPage };

    // A list left unfinished is finished first; what has changed since it began comes after.
    let since = run.isFull ? null : source.harvestedUntil;
    if (source.checkpoint && !run.isFull)
      since = await harvestList(services, source.checkpoint, context);

    const from = since ? overlapping(since, granularity) : undefined;
    const sets = source.sets.length > 0 ? source.sets : [null];
    await harvestList(services, { listId: run.id, from, sets }, context);
  });
}

/** One step back, as the guidelines for harvesters advise, so that nothing falls between two runs. */
function overlapping(since: Date, granularity: Granularity): string {
  const step = granularity === DAYS ? 86_400_000 : 1000;
  return formatDatestamp(new Date(since.getTime() - step), granularity);
}

function warningsOf(report: ReadReport): Note[] {
  const messages: Message[] = [...report.warnings].map((text) => ({
    key: 'problems.readerWarning',
    values: { text },
  }));
  if (report.unmapped.size > 0) {
    messages.push({ key: 'problems.unmapped', values: { elements: report.listUnmapped() } });
  }
  return messages.map((message) => ({ kind: 'warning', message }));
}

function explain({ log }: Services, error: unknown): Message {
  if (error instanceof Refusal) return error;
  log.error(error, 'A harvest failed unexpectedly');
  return { key: 'problems.unexpected', values: { cause: errorMessage(error) } };
}
