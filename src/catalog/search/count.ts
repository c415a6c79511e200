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

export interface Size {
  total: number;
  isEstimate: boolean;
  /** Facets look at one match in so many. Above 1, the search is broad. */
  rate: number;
}

export async function measure(db: Db, match: Match, bounds: Bounds): Promise<Size> {
  async function count(rate: number): Promise<number> {
    const { found } = await oneRow<{ found: number }>(
      db,
      sql`select count(*)::integer as found ${fromMatches(match, rate)}`,
    );
    return found * rate;
  }

  const rough = await count(SPARSEST_RATE);
  const rateFor = (total: number): number =>
    SAMPLE_RATES.find((rate) => total / rate <= bounds.sampled) ?? SPARSEST_RATE;
  if (rough <= bounds.counted) {
    const total = await count(1);
    return { total, isEstimate: false, rate: total <= bounds.examined ? 1 : rateFor(total) };
  }
  const rate = rateFor(rough);
  return {
    total: rounded(rate === SPARSEST_RATE ? rough : await count(rate)),
    isEstimate: true,
    rate,
  };
}

/** An estimate shows no more digits than it knows. */
export function rounded(estimate: number): number {
  return Number(estimate.toPrecision(2));
}
