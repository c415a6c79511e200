import type { Db } from '../../platform/sql.js';
import { findPlacedUnits, type PlacedUnit } from '../browse.js';
import { BOUNDS, type Bounds, measure, type MeasuredMatch } from './count.js';
import type { Criterion, Grouping, Slice, Sort } from './criteria.js';
import { countFacets, type Facets } from './facets.js';
import { findHitGroups, findHits } from './hits.js';
import { findMatch, inSearch } from './match.js';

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
  return withMatch(db, request.criteria, bounds, async (snapshot, match) => {
    const ids = await findHits(snapshot, match, { ...request, limit: request.limit + 1 });
    return {
      ...(await summarize(snapshot, match)),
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
  return withMatch(db, request.criteria, BOUNDS, async (snapshot, match) => {
    const groups = await findHitGroups(snapshot, match, request);
    const units = await findPlacedUnits(
      snapshot,
      groups.flatMap(({ ids }) => ids),
    );
    return {
      ...(await summarize(snapshot, match)),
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
  return withMatch(db, request.criteria, BOUNDS, (snapshot, match) =>
    findHits(snapshot, match, request),
  );
}

export function countMatches(
  db: Db,
  criteria: Criterion[],
): Promise<Pick<Summary, 'total' | 'isEstimate'>> {
  return withMatch(db, criteria, { ...BOUNDS, examined: 0 }, (_, match) => Promise.resolve(match));
}

function withMatch<T>(
  db: Db,
  criteria: Criterion[],
  bounds: Bounds,
  read: (snapshot: Db, match: MeasuredMatch) => Promise<T>,
): Promise<T> {
  return inSearch(db, async (snapshot) => {
    const match = await findMatch(snapshot, criteria);
    return read(snapshot, await measure(snapshot, match, bounds));
  });
}

async function summarize(db: Db, match: MeasuredMatch): Promise<Summary> {
  const { total, isEstimate, rate } = match;
  return { total, isEstimate, facets: await countFacets(db, match), areFacetsEstimates: rate > 1 };
}
