import { BLOCK, fondsBetween } from '../catalogue/units.js';
import { get } from '../rig/client.js';
import { atMost, type Bench, count, type Figure, ms } from '../rig/figure.js';
import type { Installation } from '../rig/installation.js';
import { Archivist } from '../rig/staff.js';
import { medianOf, repeat, timed } from '../rig/stats.js';

const SAMPLE = 60;

/** Does a piece of work for the so-manyth time, and gives its seconds. */
type Work = (turn: number) => Promise<number>;

/** The pages that people read, and an archivist's save, beside the same in a smaller catalogue. */
export async function* pageFigures(
  bench: Bench,
  legajo: Installation,
  smaller?: Installation,
): AsyncGenerator<Figure> {
  const works = await worksIn(legajo);
  const others = smaller && (await worksIn(smaller));
  for (const [name, work] of works) {
    const other = others?.get(name);
    const turns = await repeat(SAMPLE * bench.rounds, async (turn) => ({
      own: await work(turn),
      other: (await other?.(turn)) ?? NaN,
    }));
    const [own, small] = [
      medianOf(turns, (turn) => turn.own),
      medianOf(turns, (turn) => turn.other),
    ];
    yield other
      ? {
          work: `${name} at ${count(bench.units)}, over ${count(BLOCK)}`,
          measured: `${ms(own)} over ${ms(small)}`,
          verdict: atMost(own / small, 1.5),
        }
      : { work: name, measured: ms(own) };
  }
}

async function worksIn(legajo: Installation): Promise<Map<string, Work>> {
  const items = await sampleOf(legajo, 'item');
  const series = await sampleOf(legajo, 'series');
  const archivist = await Archivist.logIn(legajo);
  const read = (path: string): Promise<number> => timed(() => get(legajo.url + path));
  const pageOf = (ids: string[], turn: number): string =>
    `/descriptions/${ids[turn % ids.length] ?? ''}`;
  return new Map<string, Work>([
    ['Description page', (turn) => read(pageOf(items, turn))],
    ['Tree page, of a series', (turn) => read(pageOf(series, turn))],
    ['Home page', () => read('/')],
    [
      'Saving one unit',
      (turn) =>
        archivist.submit(`/admin${pageOf(items, turn)}/edit`, { title: `Título ${Date.now()}` }),
    ],
  ]);
}

/** The same units in every catalogue, since all begin with the same block. */
function sampleOf(legajo: Installation, level: string): Promise<string[]> {
  const codes = fondsBetween(0, BLOCK).map(({ number }) => `F${number}`);
  return legajo.withSql(async (client) => {
    const { rows } = await client.query<{ id: string }>(
      `select id from units
       where description ->> 'level' = $1
         and split_part(description ->> 'referenceCode', '/', 1) = any($2)
       order by md5(description ->> 'referenceCode') limit ${SAMPLE}`,
      [level, codes],
    );
    return rows.map(({ id }) => id);
  });
}
