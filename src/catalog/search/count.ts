import { type Db, oneRow, sql } from '../../platform/sql.js';
import { fromMatches, type Match } from './match.js';
import { SAMPLE_RATES, SPARSEST_RATE } from './sample.js';

/** How much work a search does, in matching units. */
export interface Bounds {
  /** Up to about so many, all are ranked and faceted. */
  examined: number;
  /** Up to about so many, the total is exact. */
  counted: number;
  /** Past those, estimates come from a sample of at most about so many, */
  sampled: number;
  /** and at least so many of the likeliest are ranked. */
  ranked: number;
}

export const BOUNDS: Bounds = { examined: 10_000, counted: 50_000, sampled: 4000, ranked: 1000 };

export interface MeasuredMatch extends Match {
  total: number;
  isEstimate: boolean;
  /** Facets look at one match in so many. Above 1, the search is broad. */
  rate: number;
  /** How many of the likeliest are ranked, if it is. */
  ranked: number;
}

export async function measure(db: Db, match: Match, bounds: Bounds): Promise<MeasuredMatch> {
  const rateFor = (total: number): number =>
    SAMPLE_RATES.find((rate) => total / rate <= bounds.sampled) ?? SPARSEST_RATE;

  const rough = await estimate(db, match, SPARSEST_RATE);
  const isCostly = rough >= bounds.ranked && rough <= bounds.counted && hasPhrase(match);
  const read = isCostly ? await estimate(db, withoutOrder(match), SPARSEST_RATE) : rough;
  if (read > bounds.counted) {
    const rate = rateFor(isCostly ? Math.max(rough, read / PHRASE_ALLOWANCE) : rough);
    const total = rate === SPARSEST_RATE ? rough : await estimate(db, match, rate);
    const ranked = isCostly ? Math.ceil(bounds.ranked / PHRASE_ALLOWANCE) : bounds.ranked;
    return { ...match, total: rounded(total), isEstimate: true, rate, ranked };
  }

  // Finding a few matches may take long, so it is done once for the count, the hits and the facets.
  const { total, places } = await oneRow<{ total: number; places: string | null }>(
    db,
    sql`select count(*)::integer as total,
               case when count(*) <= ${bounds.examined}
                    then coalesce(array_agg(ctid), '{}')::text end as places
        ${fromMatches(match)}`,
  );
  const exact = { ...match, total, isEstimate: false, ranked: bounds.ranked };
  return places === null ? { ...exact, rate: rateFor(total) } : { ...exact, rate: 1, places };
}

/*
 * The index knows no positions, so a phrase is checked on every unit that has its words. Where
 * those are very many, the search is broad though its matches are fewer. It then reads up to this
 * many times the usual sample, and ranks this many times fewer.
 */
const PHRASE_ALLOWANCE = 4;
const FOLLOWED_BY = ' <-> ';

function hasPhrase({ conditions }: Match): boolean {
  return conditions.some((one) => typeof one === 'string' && one.includes(FOLLOWED_BY));
}

function withoutOrder(match: Match): Match {
  const conditions = match.conditions.map((one) =>
    typeof one === 'string' ? one.replaceAll(FOLLOWED_BY, ' & ') : one,
  );
  return { ...match, conditions };
}

async function estimate(db: Db, match: Match, rate: number): Promise<number> {
  const { found } = await oneRow<{ found: number }>(
    db,
    sql`select count(*)::integer as found ${fromMatches(match, rate)}`,
  );
  return found * rate;
}

/** An estimate shows no more digits than it knows. */
export function rounded(estimate: number): number {
  return Number(estimate.toPrecision(2));
}
