import { addCounts, type Counts, noCounts } from '../catalog/unit.js';
import { harvest } from '../harvester/harvest.js';
import { registerSource } from '../harvester/register.js';
import { createRun, listNotes } from '../harvester/runs.js';
import { listSources, type Source } from '../harvester/sources.js';
import { Refusal } from '../platform/refusal.js';
import { inEnglish } from '../platform/wording.js';
import { describeCounts, print, showProgress, tell } from './output.js';
import { type Running, withServices } from './services.js';

export interface HarvestFlags {
  prefix?: string;
  set?: string;
  full?: boolean;
  retries?: number;
  json?: boolean;
}

interface Report extends Counts {
  status: 'complete' | 'partial' | 'failed';
  rejected: number;
  warnings: string[];
}

const MOST_WARNINGS = 1000;
const GRACE_MS = 10_000;

export function runHarvest(url: string | undefined, flags: HarvestFlags): Promise<void> {
  async function work(running: Running): Promise<void> {
    const { services, stopping: signal } = running;
    const report: Report = { status: 'complete', ...noCounts(), rejected: 0, warnings: [] };
    try {
      const sources =
        url === undefined
          ? await listSources(services.db)
          : [await registerSource(services, { ...flags, url }, { retries: flags.retries, signal })];
      if (sources.length === 0) tell('No source is registered yet. Give the URL of one.');
      for (const source of sources) await harvestInto(report, running, source, flags);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      report.status = 'failed';
      report.warnings.push(error.message);
      tell(error.message);
    }

    if (flags.json) print(JSON.stringify(report));
    if (report.status !== 'complete') process.exitCode = 1;
  }
  return withServices(work, { graceMs: GRACE_MS });
}

async function harvestInto(
  report: Report,
  { services, stopping }: Running,
  source: Source,
  { full = false, retries, json }: HarvestFlags,
): Promise<void> {
  if (stopping.aborted) return;
  const run = await harvest(services, await createRun(services.db, source.id, full), {
    retries,
    signal: stopping,
    onPage: ({ descriptions }) => showProgress(`${descriptions} descriptions from ${source.name}`),
  });

  addCounts(report, run);
  report.rejected += run.rejected;
  if (run.status !== 'complete' && report.status !== 'failed') {
    report.status = run.status === 'partial' ? 'partial' : 'failed';
  }
  for (const { kind, message } of await listNotes(services.db, run.id, MOST_WARNINGS)) {
    report.warnings.push(inEnglish(message));
    if (kind === 'failure' || !json) tell(inEnglish(message));
  }
  if (!json) print(`${source.name} (${source.prefix}): ${run.status}; ${describeCounts(run)}`);
}
