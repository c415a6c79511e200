import path from 'node:path';
import { request } from 'undici';
import { writeFindingAids } from '../catalogue/ead.js';
import { atLeast, atMost, type Bench, count, type Figure, show } from '../rig/figure.js';
import { Installation } from '../rig/installation.js';
import { medianOf, repeat, timed } from '../rig/stats.js';

const SMALL = 20_000;
const LARGE = 200_000;
/** How much longer a unit may take in the large file, for the time to count as linear. */
const LINEAR = 1.25;

/** One very large finding aid, in and out. */
export async function* importPart(bench: Bench): AsyncGenerator<Figure> {
  const fileOf = (size: number): Promise<string> =>
    writeFindingAids(path.join(bench.folder, `ead-${size}`), [{ number: 0, size }]);
  const [small, large] = [await fileOf(SMALL), await fileOf(LARGE)];
  const ways: Figure[] = [];

  function rateOf(file: string, size: number, isExported = false): Promise<number> {
    return Installation.with(bench.folder, async (legajo) => {
      const seconds = await timed(() => legajo.expect(['import', file], 'created', size));
      if (isExported) ways.push(await wayOut(legajo));
      return size / seconds;
    });
  }
  const rounds = await repeat(bench.rounds, async (round) => ({
    small: await rateOf(small, SMALL),
    large: await rateOf(large, LARGE, round === 0),
  }));

  const rate = medianOf(rounds, (round) => round.large);
  const growth = medianOf(rounds, (round) => round.small / round.large);
  const { harvestRate } = bench.found;
  yield {
    work: `Import of one EAD file of ${count(LARGE)} units, over the harvest rate`,
    measured: `${show(rate)}/s`,
    verdict: harvestRate === undefined ? undefined : atLeast(rate / harvestRate, 0.5),
  };
  yield {
    work: `Time for a unit in that file, over that in one of ${count(SMALL)}`,
    measured: `${show(medianOf(rounds, (round) => round.small))}/s in the small one`,
    verdict: atMost(growth, LINEAR),
  };
  yield* ways;
}

async function wayOut(legajo: Installation): Promise<Figure> {
  const id = await legajo.withSql(async (client) => {
    const { rows } = await client.query<{ id: string }>('select id from units where depth = 0');
    return rows[0]?.id ?? '';
  });
  const exporting = await timed(() => legajo.run(['export', id, '--format', 'ead']));
  let bytes = 0;
  const serving = await timed(async () => {
    const { body } = await request(`${legajo.url}/oai?verb=ListRecords&metadataPrefix=oai_ead`);
    const chunks: AsyncIterable<Buffer> = body;
    for await (const chunk of chunks) bytes += chunk.length;
  });
  return {
    work: 'That finding aid out again',
    measured: `\`export\` ${show(exporting)} s; \`oai_ead\` ${show(serving)} s for ${show(bytes / 1e6)} MB`,
  };
}
