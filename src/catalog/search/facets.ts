import { type Db, oneRow, type Sql, sql } from '../../platform/sql.js';
import { type MeasuredMatch, rounded } from './count.js';
import type { Facet } from './criteria.js';
import { type Bar, histogramOf, type Span } from './histogram.js';
import { tag } from './lexemes.js';
import { fromMatches } from './match.js';

export interface FacetValue {
  value: string;
  /** An archive's name. */
  label?: string;
  count: number;
}

export type Facets = Record<Facet, FacetValue[]> & { dates: Bar[] };

const MOST_VALUES = 30;
const MOST_TOPS = 2000;

/** The commonest values among the matches, counted on one in `rate` of them. */
export async function countFacets(db: Db, match: MeasuredMatch): Promise<Facets> {
  const { rate } = match;
  const { counted, spans } = await oneRow<{
    counted: (FacetValue & { name: Facet })[] | null;
    spans: Span[] | null;
  }>(
    db,
    sql`with matches as materialized (${weightedMatches(match)}),
        spellings as (
          select facet, sum(weight) as count
          from (select unnest(facets) as facet, weight from matches) as listed group by facet
        ),
        merged as (
          select split_part(facet, chr(9), 1) as name, sum(count) as count,
                 (array_agg(split_part(facet, chr(9), 3) order by count desc, facet))[1] as value
          from spellings group by name, split_part(facet, chr(9), 2)
        ),
        placed as (
          select merged.*, archives.name as label,
                 row_number() over (partition by merged.name order by count desc, value) as place
          from merged left join archives on merged.name = 'archive' and archives.id = value
          where is_hidden is not true
        )
        select
          (select json_agg(json_strip_nulls(to_json(placed)) order by place)
           from placed where place <= ${MOST_VALUES}) as counted,
          (select json_agg(json_build_array(year_from, year_to, count))
           from (
             select year_from, year_to, sum(weight) as count from matches
             where year_from is not null group by year_from, year_to
           ) as dated) as spans`,
  );

  const scaled = (count: number): number => (rate === 1 ? count : rounded(count));
  const valuesOf = (facet: Facet): FacetValue[] =>
    (counted ?? [])
      .filter(({ name }) => name === facet)
      .map(({ value, label, count }) => ({ value, label, count: scaled(count) }));
  const years = match.criteria.find((criterion) => criterion.kind === 'years');
  return {
    archive: valuesOf('archive'),
    level: valuesOf('level'),
    creator: valuesOf('creator'),
    subject: valuesOf('subject'),
    place: valuesOf('place'),
    language: valuesOf('language'),
    digital: valuesOf('digital'),
    dates: histogramOf(spans ?? [], years).map((bar) => ({ ...bar, count: scaled(bar.count) })),
  };
}

/**
 * The rows to count, each with how many matches it stands for. A sample would miss the fonds, and
 * the small archives with them, so top-level units all count unless they are many too.
 */
function weightedMatches(match: MeasuredMatch): Sql {
  const columns = sql`facets, year_from, year_to`;
  if (match.rate === 1) return sql`select ${columns}, 1 as weight ${fromMatches(match)}`;
  const tops = { conditions: [...match.conditions, tag('top')], byCode: [] };
  const areFew = sql`(select count(*) < ${MOST_TOPS} from tops)`;
  return sql`with tops as (select ${columns} ${fromMatches(tops)} limit ${MOST_TOPS})
             select *, 1 as weight from tops where ${areFew}
             union all
             select ${columns}, ${match.rate}::integer ${fromMatches(match, match.rate)}
             and (depth > 0 or not ${areFew})`;
}
