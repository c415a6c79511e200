import { rm } from 'node:fs/promises';
import path from 'node:path';
import { writeFindingAids } from '../catalogue/ead.js';
import { BLOCK, fondsBetween } from '../catalogue/units.js';
import { atLeast, type Bench, count, type Figure, ms, show } from '../rig/figure.js';
import { Installation } from '../rig/installation.js';
import { median, repeat, timed } from '../rig/stats.js';
import { crowdFigures } from './crowd.js';
import { pageFigures } from './pages.js';
import { searchFigures } from './search.js';
import { servingFigures } from './serving.js';

/** A whole catalogue, imported from EAD and then used in every way. */
export async function* cataloguePart(bench: Bench): AsyncGenerator<Figure> {
  const legajo = await Installation.open(bench.folder, bench.keep);
  try {
    if ((await legajo.size()) === 0)
      yield importFigure(bench, await fill(bench, legajo, bench.units));
    const units = await legajo.size();
    if (units < bench.units) throw new Error(`The kept catalogue has only ${count(units)} units`);
    await legajo.settle();
    const kilobytes = (await legajo.databaseBytes()) / units / 1000;
    yield { work: 'Disk for a served description', measured: `${show(kilobytes)} kB` };

    yield* servingFigures(bench, legajo);
    yield* searchFigures(bench, legajo);
    yield* besideSmaller(bench, legajo);
    yield* crowdFigures(bench, legajo);
    yield await startUp(bench, legajo);
  } finally {
    await legajo.close();
  }
}

function importFigure({ units }: Bench, rates: number[]): Figure {
  const [first = NaN, last = NaN] = [rates[0], rates.at(-1)];
  return {
    work: `Import of ${count(units)} from EAD files, once: last ${count(BLOCK)} over first`,
    measured: `${show(last)}/s over ${show(first)}/s`,
    verdict: rates.length > 1 ? atLeast(last / first, 0.7) : undefined,
  };
}

/** Imports block by block, and gives the rate of each. */
function fill({ folder }: Bench, legajo: Installation, units: number): Promise<number[]> {
  return repeat(Math.ceil(units / BLOCK), async (block) => {
    const [start, end] = [block * BLOCK, Math.min(units, (block + 1) * BLOCK)];
    const files = path.join(folder, `block-${block}`);
    await writeFindingAids(files, fondsBetween(start, end));
    const seconds = await timed(() => legajo.expect(['import', files], 'created', end - start));
    await rm(files, { recursive: true });
    return (end - start) / seconds;
  });
}

/** Both catalogues are up at once, so that the machine's moods fall on each alike. */
async function* besideSmaller(bench: Bench, legajo: Installation): AsyncGenerator<Figure> {
  if (bench.units <= BLOCK) {
    yield* pageFigures(bench, legajo);
    return;
  }
  const smaller = await Installation.open(bench.folder, bench.keep && `${bench.keep}-smaller`);
  try {
    if ((await smaller.size()) === 0) await fill(bench, smaller, BLOCK);
    await smaller.settle();
    yield* pageFigures(bench, legajo, smaller);
  } finally {
    await smaller.close();
  }
}

async function startUp({ rounds }: Bench, legajo: Installation): Promise<Figure> {
  const times = await repeat(rounds, () => legajo.restart());
  return { work: 'Start-up, PostgreSQL included', measured: ms(median(times)) };
}
