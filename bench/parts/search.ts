import { searchPaths } from '../catalogue/queries.js';
import { wordAt } from '../catalogue/words.js';
import { get } from '../rig/client.js';
import { atMost, type Bench, count, type Figure, ms } from '../rig/figure.js';
import type { Installation } from '../rig/installation.js';
import { median, medianOf, percentile, repeat, timed } from '../rig/stats.js';

const MATCHES = 'from search_entries where words @@ $1::tsquery';

/** What a search page needs, asked for without any bound. PostgreSQL may use both cores. */
const PLAIN_SQL = [
  `select unit_id ${MATCHES} order by ts_rank(words, $1::tsquery) desc limit 20`,
  `select facet, count(*) from (select unnest(facets) as facet ${MATCHES}) as listed
   group by facet order by count(*) desc limit 200`,
];

export async function* searchFigures(bench: Bench, legajo: Installation): AsyncGenerator<Figure> {
  const searches = searchPaths();
  const plain = (): Promise<number> =>
    legajo.withSql((client) =>
      timed(async () => {
        for (const query of PLAIN_SQL) await client.query(query, [wordAt(0)]);
      }),
    );
  const rounds = await repeat(bench.rounds, async () => ({
    times: await repeat(searches.length, (index) =>
      timed(() => get(legajo.url + (searches[index]?.path ?? ''))),
    ),
    plain: await plain(),
  }));

  const p95 = ({ times }: { times: number[] }): number => percentile(times, 0.95);
  const ratio = medianOf(rounds, (round) => p95(round) / round.plain);
  yield {
    work: `Search page with facets at ${count(bench.units)}, p95 over plain SQL`,
    measured: `${ms(medianOf(rounds, p95))} over ${ms(medianOf(rounds, (round) => round.plain))}`,
    verdict: atMost(ratio, 0.2),
  };
  const kinds = [...new Set(searches.map(({ kind }) => kind))].map((kind) => {
    const times = rounds.flatMap((round) =>
      round.times.filter((_, index) => searches[index]?.kind === kind),
    );
    return `${kind} ${ms(median(times))}`;
  });
  yield { work: 'Median by kind of query', measured: kinds.join(', ') };
}
