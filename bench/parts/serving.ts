import { BLOCK } from '../catalogue/units.js';
import { get, harvestRate, listPages, listUrl, recordsIn } from '../rig/client.js';
import { atLeast, atMost, type Bench, count, type Figure, ms, show } from '../rig/figure.js';
import type { Installation } from '../rig/installation.js';
import { type Recorded, withReplay } from '../rig/replay.js';
import { medianOf, repeat, timed } from '../rig/stats.js';

const FILTERS = {
  '': 'Last page',
  '&set=level:item': 'With `set`',
  '&from=2000-01-01': 'With `from`',
};
const TIMES = 30;

/** Legajo as a provider. */
export async function* servingFigures(bench: Bench, legajo: Installation): AsyncGenerator<Figure> {
  for (const pageSize of [50, 500]) {
    const server = await legajo.serve({ LEGAJO_PAGE_SIZE: String(pageSize) });
    const base = `${server.url}/oai`;
    try {
      yield await besideReplay(bench, base, pageSize);
      if (pageSize < 500) continue;
      for (const [filter, work] of Object.entries(FILTERS))
        yield await lastPage(work, base, filter);
    } finally {
      await server.stop();
    }
  }
}

/** On no more than one block, which the bare server can hold in memory. */
async function besideReplay(bench: Bench, base: string, pageSize: number): Promise<Figure> {
  const size = Math.min(bench.units, BLOCK);
  const pages: Recorded[] = [];
  for await (const page of listPages(base)) {
    if (pages.push(page) * pageSize >= size) break;
  }
  const rounds = await withReplay(bench.folder, pages.splice(0), async ({ url }) => {
    await harvestRate(url, size);
    return repeat(bench.rounds, async () => ({
      ours: await harvestRate(base, size),
      bare: await harvestRate(url, size),
    }));
  });
  const rate = (name: 'ours' | 'bare'): string => show(medianOf(rounds, (round) => round[name]));
  return {
    work: `Serve ${count(size)} in \`oai_dc\` at ${pageSize} a page, over a bare replay`,
    measured: `${rate('ours')}/s over ${rate('bare')}/s`,
    verdict: atLeast(
      medianOf(rounds, ({ ours, bare }) => ours / bare),
      0.2,
    ),
  };
}

/**
 * The first page also counts the list, and the last is short, so the ratio is that of the last but
 * one over the second, which is the harder test.
 */
async function lastPage(work: string, base: string, filter: string): Promise<Figure> {
  const tokens: string[] = [];
  let records = 0;
  const seconds = await timed(async () => {
    for await (const [token, page] of listPages(base, filter)) {
      // A copy, or the token would keep its whole page in memory.
      tokens.push(Buffer.from(token).toString());
      records += recordsIn(page);
    }
  });
  const timeOf = (token?: string): Promise<number> =>
    timed(() => get(listUrl(base, token, filter)));
  const rounds = await repeat(TIMES, async () => ({
    first: await timeOf(),
    second: await timeOf(tokens[1]),
    last: await timeOf(tokens.at(-2)),
  }));
  const time = (page: 'first' | 'second' | 'last'): number =>
    medianOf(rounds, (round) => round[page]);
  return {
    work: `${work} of ${count(records)}, over the quicker of the first two`,
    measured:
      `${ms(time('last'))}; first ${ms(time('first'))}, second ${ms(time('second'))}; ` +
      `whole list ${show(records / seconds)}/s`,
    verdict: atMost(time('last') / Math.min(time('first'), time('second')), 1.2),
  };
}
