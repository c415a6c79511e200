import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeFindingAids } from '../catalogue/ead.js';
import { searchPaths } from '../catalogue/queries.js';
import { get, listPages } from '../rig/client.js';
import { atMost, type Bench, count, type Figure, ms } from '../rig/figure.js';
import type { Installation } from '../rig/installation.js';
import { percentile, timed } from '../rig/stats.js';

const SEARCHERS = 25;
const HARVESTERS = 25;
const IDLE_MS = 20_000;
const IMPORTED = 10_000;

interface Crowd {
  search: number[];
  harvest: number[];
  errors: number;
}

/** Clients that each ask again as soon as they are answered, without an import and with one. */
export async function* crowdFigures(bench: Bench, legajo: Installation): AsyncGenerator<Figure> {
  const fonds = { number: await legajo.size(), size: IMPORTED };
  const file = await writeFindingAids(path.join(bench.folder, 'during-crowd'), [fonds]);
  const idle = await crowdDuring(legajo.url, sleep(IDLE_MS));
  const busy = await crowdDuring(legajo.url, legajo.expect(['import', file], 'created', IMPORTED));

  const p95 = (kind: 'search' | 'harvest'): string =>
    `${kind} ${ms(percentile(busy[kind], 0.95))} (${ms(percentile(idle[kind], 0.95))})`;
  const requests = [idle, busy].flatMap(({ search, harvest }) => [...search, ...harvest]).length;
  yield {
    work: `${SEARCHERS + HARVESTERS} clients during an import: p95 (and without one)`,
    measured: `${p95('search')}, ${p95('harvest')}; ${count(requests)} requests`,
    verdict: atMost(idle.errors + busy.errors, 0, ' errors'),
  };
}

async function crowdDuring(site: string, event: Promise<unknown>): Promise<Crowd> {
  const crowd: Crowd = { search: [], harvest: [], errors: 0 };
  const over = new AbortController();
  const searches = searchPaths();

  async function keepAsking(times: number[], ask: () => Promise<unknown>): Promise<void> {
    while (!over.signal.aborted) {
      await timed(ask).then(
        (seconds) => times.push(seconds),
        () => crowd.errors++,
      );
    }
  }
  function searcher(_: unknown, number: number): Promise<void> {
    let turn = number * 13;
    const next = (): string => searches[(turn += 5) % searches.length]?.path ?? '';
    return keepAsking(crowd.search, () => get(site + next()));
  }
  function harvester(): Promise<void> {
    let pages = listPages(`${site}/oai`);
    return keepAsking(crowd.harvest, async () => {
      while ((await pages.next()).done) pages = listPages(`${site}/oai`);
    });
  }

  await Promise.all([
    event.finally(() => over.abort()),
    ...Array.from({ length: SEARCHERS }, searcher),
    ...Array.from({ length: HARVESTERS }, harvester),
  ]);
  return crowd;
}
