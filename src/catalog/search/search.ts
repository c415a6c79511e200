import type { Db } from '../../platform/sql.js';
import { findPlacedUnits, type PlacedUnit } from '../browse.js';
import { BOUNDS, type Bounds, measure, type Size } from './count.js';
import type { Criterion, Grouping, Slice, Sort } from './criteria.js';
import { countFacets, type Facets } from './facets.js';
import { findHitGroups, findHits } from './hits.js';
import { findMatch, inSearch, type Match } from './match.js';

export interface SearchRequest extends Slice {
  criteria: Criterion[];
  sort: Sort;
}

export interface Summary {
  total: number;
  isEstimate: boolean;
  facets: Facets;
  areFacetsEstimates: boolean;
}

export interface SearchResult extends Summary {
  results: PlacedUnit[];
  hasMore: boolean;
}

/** Searches the public catalogue. */
export function search(
  db: Db,
  request: SearchRequest,
  bounds: Bounds = BOUNDS,
): Promise<SearchResult> {
  return inSearch(db, async (snapshot) => {
    const match = await findMatch(snapshot, request.criteria);
    const size = await measure(snapshot, match, bounds);
    const oneMore = { ...request, limit: request.limit + 1 };
    const ids = await findHits(snapshot, match, oneMore, size, bounds);
    return {
      ...(await summarize(snapshot, match, size)),
      results: await findPlacedUnits(snapshot, ids.slice(0, request.limit)),
      hasMore: ids.length > request.limit,
    };
  });
}

export interface Group {
  key: string | null;
  count: number;
  /** Its first few. */
  results: PlacedUnit[];
}

export interface GroupedResult extends Summary {
  groups: Group[];
  groupCount: number;
}

/** The same search by fonds or by archive. The slice is one of groups. */
export function searchInGroups(
  db: Db,
  request: SearchRequest & { group: Grouping },
): Promise<GroupedResult> {
  return inSearch(db, async (snapshot) => {
    const match = await findMatch(snapshot, request.criteria);
    const groups = await findHitGroups(snapshot, match, request);
    const units = await findPlacedUnits(
      snapshot,
      groups.flatMap(({ ids }) => ids),
    );
    return {
      ...(await summarize(snapshot, match, await measure(snapshot, match, BOUNDS))),
      groups: groups.map(({ key, count, ids }) => ({
        key,
        count,
        results: units.filter(({ id }) => ids.includes(id)),
      })),
      groupCount: groups[0]?.groups ?? 0,
    };
  });
}

/** Only the ids of the results, for a download or a feed. */
export function searchIds(db: Db, request: SearchRequest): Promise<string[]> {
  return inSearch(db, async (snapshot) => {
    const match = await findMatch(snapshot, request.criteria);
    return findHits(snapshot, match, request, await measure(snapshot, match, BOUNDS), BOUNDS);
  });
}

export function countMatches(db: Db, criteria: Criterion[]): Promise<Size> {
  return inSearch(db, async (snapshot) =>
    measure(snapshot, await findMatch(snapshot, criteria), BOUNDS),
  );
}

async function summarize(
  db: Db,
  match: Match,
  { total, isEstimate, rate }: Size,
): Promise<Summary> {
  const facets = await countFacets(db, match, rate);
  return { total, isEstimate, facets, areFacetsEstimates: rate > 1 };
}
