import { providerReplies } from '../catalogue/oai-dc.js';
import { BLOCK } from '../catalogue/units.js';
import { atLeast, type Bench, count, type Figure, show } from '../rig/figure.js';
import { Installation } from '../rig/installation.js';
import { isInstalled, startProgram } from '../rig/programs.js';
import { type Replay, withReplay } from '../rig/replay.js';
import { medianOf, repeat, timed } from '../rig/stats.js';

const PAGE_SIZE = 500;
/** catmandu keeps a steady rate, and would take minutes over a whole block. */
const CATMANDU_SIZE = 5000;

interface Rates {
  first: number;
  again: number;
  bytesEach: number;
  /** Of the first harvest, block by block. */
  blocks: number[];
}

/** Legajo as a harvester, beside `catmandu`. */
export async function* harvestPart(bench: Bench): AsyncGenerator<Figure> {
  const size = Math.min(bench.units, BLOCK);
  const hasCatmandu = await isInstalled('catmandu');
  const rounds = await withProvider(bench, size, (provider) =>
    repeat(bench.rounds, async () => ({
      catmandu: hasCatmandu ? await catmanduRate(bench) : NaN,
      ...(await harvestTwice(bench, provider, size)),
    })),
  );
  const rate = (name: 'first' | 'again' | 'catmandu'): string =>
    `${show(medianOf(rounds, (round) => round[name]))}/s`;
  const overCatmandu = medianOf(rounds, ({ first, catmandu }) => first / catmandu);
  const overFirst = medianOf(rounds, ({ first, again }) => again / first);
  bench.found.harvestRate = medianOf(rounds, ({ first }) => first);

  yield {
    work: `Harvest, decode, store and index ${count(size)}`,
    measured: `${rate('first')}; catmandu ${hasCatmandu ? rate('catmandu') : 'is not installed'}`,
    verdict: hasCatmandu ? atLeast(overCatmandu, 5) : undefined,
  };
  yield {
    work: 'The same again, unchanged',
    measured: rate('again'),
    verdict: atLeast(overFirst, 3),
  };
  if (bench.units > size) yield* longHarvest(bench);
}

async function* longHarvest(bench: Bench): AsyncGenerator<Figure> {
  const { units } = bench;
  const { first, again, blocks, bytesEach } = await withProvider(bench, units, (provider) =>
    harvestTwice(bench, provider, units),
  );
  const [earliest = NaN, latest = NaN] = [blocks[0], blocks.at(-1)];
  yield {
    work: `Harvest of ${count(units)}, once: last ${count(BLOCK)} over first`,
    measured: `${show(latest)}/s over ${show(earliest)}/s; ${show(first)}/s in all`,
    verdict: atLeast(latest / earliest, 0.7),
  };
  yield {
    work: 'The same again, unchanged',
    measured: `${show(again)}/s`,
    verdict: atLeast(again / first, 3),
  };
  yield { work: 'Disk for a harvested record', measured: `${show(bytesEach / 1000)} kB` };
}

function withProvider<T>(
  { folder }: Bench,
  size: number,
  work: (provider: Replay) => Promise<T>,
): Promise<T> {
  return withReplay(folder, providerReplies(size, PAGE_SIZE), work);
}

function harvestTwice({ folder }: Bench, provider: Replay, size: number): Promise<Rates> {
  return Installation.with(folder, async (legajo) => {
    const first = await timed(() => legajo.expect(['harvest', provider.url], 'created', size));
    const blocks = blockRates(await provider.times(), size);
    const bytesEach = (await legajo.databaseBytes()) / size;
    const again = await timed(() =>
      legajo.expect(['harvest', provider.url, '--full'], 'unchanged', size),
    );
    return { first: size / first, again: size / again, bytesEach, blocks };
  });
}

/** From when the provider was asked for the first and the last page of each block. */
function blockRates(times: Map<string, number>, size: number): number[] {
  const askedAt = (cursor: number): number =>
    times.get(cursor > 0 ? String(cursor) : 'ListRecords') ?? NaN;
  const span = BLOCK - PAGE_SIZE;
  return Array.from(
    { length: Math.floor(size / BLOCK) },
    (_, block) => span / (askedAt(block * BLOCK + span) - askedAt(block * BLOCK)),
  );
}

/** Less its start-up, which is not spared to Legajo. */
async function catmanduRate(bench: Bench): Promise<number> {
  const secondsFor = (size: number): Promise<number> =>
    withProvider(bench, size, ({ url }) =>
      timed(async () => {
        const args = ['convert', 'OAI', '--url', url, 'to', 'JSON', '--line_delimited', '1'];
        const { lines } = await startProgram('catmandu', args).finished;
        if (lines !== size) throw new Error(`catmandu gave ${lines} records, not ${size}`);
      }),
    );
  return CATMANDU_SIZE / ((await secondsFor(CATMANDU_SIZE + 1)) - (await secondsFor(1)));
}
