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
}

export async function measure(db: Db, match: Match, bounds: Bounds): Promise<MeasuredMatch> {
  const rateFor = (total: number): number =>
    SAMPLE_RATES.find((rate) => total / rate <= bounds.sampled) ?? SPARSEST_RATE;

  const rough = await estimate(db, match, SPARSEST_RATE);
  if (rough > bounds.counted) {
    const rate = rateFor(rough);
    const total = rate === SPARSEST_RATE ? rough : await estimate(db, match, rate);
    return { ...match, total: rounded(total), isEstimate: true, rate };
  }

  // Finding a few matches may take long, so it is done once for the count, the hits and the facets.
  const { total, places } = await oneRow<{ total: number; places: string | null }>(
    db,
    sql`select count(*)::integer as total,
               case when count(*) <= ${bounds.examined}
                    then coalesce(array_agg(ctid), '{}')::text end as places
        ${fromMatches(match)}`,
  );
  if (places === null) return { ...match, total, isEstimate: false, rate: rateFor(total) };
  return { ...match, total, isEstimate: false, rate: 1, places };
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
