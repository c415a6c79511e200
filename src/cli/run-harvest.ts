import { addCounts, type Counts, noCounts } from '../catalog/unit.js';
import { explain, harvestNow, type HarvestOptions } from '../harvester/harvest.js';
import { listNotes } from '../harvester/notes.js';
import { overviewSources } from '../harvester/overview.js';
import { registerSource, type Registration } from '../harvester/register.js';
import type { Progress, Run, RunKind } from '../harvester/runs.js';
import { listSources, type Source } from '../harvester/sources.js';
import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import { inEnglish, type Message } from '../platform/wording.js';
import { keepingHook } from '../preservation/harvests/hook.js';
import { finishKeeping } from './crawl-now.js';
import { describeCounts, print, showProgressBar, tell } from './output.js';
import { GRACE_MS, type Running, withServices } from './services.js';

export interface HarvestFlags extends Omit<Registration, 'url'> {
  full?: boolean;
  sweep?: boolean;
  remap?: boolean;
  acceptDeletions?: boolean;
  retries?: number;
  json?: boolean;
}

interface Report extends Counts {
  status: 'complete' | 'partial' | 'failed';
  rejected: number;
  warnings: string[];
}

const SOURCES_AT_ONCE = 4;

const PHASES: Record<Progress['phase'], string> = {
  records: 'records from',
  identifiers: 'identifiers compared with',
  mapping: 'records decoded again for',
};

export function runHarvest(url: string | undefined, flags: HarvestFlags): Promise<void> {
  return withServices((running) => harvestAll(running, url, flags), { graceMs: GRACE_MS });
}

async function harvestAll(
  { services, stopping }: Running,
  url: string | undefined,
  flags: HarvestFlags,
): Promise<void> {
  const report: Report = { status: 'complete', ...noCounts(), rejected: 0, warnings: [] };
  const { retries, acceptDeletions, json } = flags;
  const options: HarvestOptions = { retries, acceptDeletions, signal: stopping, onRetry };

  async function attempt(label: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      const wasStopped = stopping.aborted && !(error instanceof Refusal);
      const message = wasStopped ? STOPPED : explain(services, error);
      report.status = 'failed';
      report.warnings.push(label + inEnglish(message));
      tell(label + inEnglish(message));
    }
  }

  async function harvestOne(source: Source, label: string): Promise<void> {
    stopping.throwIfAborted();
    const run = await harvestNow(services, source.id, kindOf(flags), {
      ...options,
      hook: keepingHook(services),
      onProgress: ({ phase, done, total }) =>
        showProgressBar(done, total, `${PHASES[phase]} ${source.name}`),
    });
    await finishKeeping({ services, stopping }, run.id);
    addCounts(report, run);
    report.rejected += run.rejected;
    if (run.status === 'partial' && report.status === 'complete') report.status = 'partial';

    for (const message of await remarksOn(services, run)) {
      report.warnings.push(label + inEnglish(message));
      if (!json) tell(label + inEnglish(message));
    }
    if (!json) print(`${source.name}: ${run.status}; ${describeCounts(run)}`);
    if (run.status === 'complete' || run.status === 'partial') return;
    const [{ message } = { message: STOPPED }] = await listNotes(services.db, run.id, 'failure');
    throw new Refusal(message.key, message.values);
  }

  await attempt('', async () => {
    if (url !== undefined) {
      return harvestOne(await registerSource(services, { ...flags, url }, options), '');
    }
    const waiting = (await listSources(services.db)).filter(({ isPaused }) => !isPaused);
    if (waiting.length === 0) tell('There is no active source. Give the URL of one.');
    await inParallel(waiting, (source) => {
      const label = `${source.name}: `;
      return attempt(label, () => harvestOne(source, label));
    });
  });

  if (json) print(JSON.stringify(report));
  if (report.status !== 'complete') process.exitCode = 1;
}

const STOPPED: Message = { key: 'sources.explanations.interrupted' };

function kindOf({ full, sweep, remap, acceptDeletions }: HarvestFlags): RunKind {
  if (remap) return 'remap';
  if (full) return 'full';
  return (sweep ?? acceptDeletions) ? 'sweep' : 'changes';
}

function onRetry(fault: Message, waitMs: number): void {
  tell(`${inEnglish(fault)} Trying again in ${Math.ceil(waitMs / 1000)} s.`);
}

/** So that a slow source does not hold up the others. */
async function inParallel(sources: Source[], work: (one: Source) => Promise<void>): Promise<void> {
  const waiting = sources.values();
  async function takeTurns(): Promise<void> {
    for (const source of waiting) await work(source);
  }
  await Promise.all(Array.from({ length: SOURCES_AT_ONCE }, takeTurns));
}

/** A run's notes, and what earlier runs have left open. */
async function remarksOn({ db }: Services, run: Run): Promise<Message[]> {
  const rejections = await listNotes(db, run.id, 'rejection');
  const notes = [...rejections, ...(await listNotes(db, run.id, 'warning'))];
  const messages = notes.map(({ message }) => message);
  const [source] = await overviewSources(db, { id: run.sourceId });
  const counts = {
    moreRejections: run.rejected - rejections.length,
    stillSetAside: (source?.setAside ?? 0) - run.rejected,
    howToDelete: source?.held ?? 0,
  };
  for (const [name, count] of Object.entries(counts)) {
    if (count > 0) messages.push({ key: `sources.command.${name}`, values: { count } });
  }
  return messages;
}
