import type { PlacedUnit } from '../../catalog/browse.js';
import { unitJson } from '../../catalog/json.js';
import { search } from '../../catalog/search/search.js';
import { requestedUnit } from './find-unit.js';
import { HttpError } from '../http-error.js';
import type { Route } from '../route.js';
import { searchCriteriaOf } from './search-request.js';
import type { Visit } from '../visit.js';

export const catalogApiRoutes: Route[] = [
  { method: 'get', path: '/api/search', access: 'public', handle: searchJson },
  { method: 'get', path: '/api/descriptions/:id', access: 'public', handle: descriptionJson },
];

const DEFAULT_LIMIT = 20;
const MOST_RESULTS = 1000;

async function searchJson(visit: Visit): Promise<void> {
  const { total, results, facets } = await search(visit.site.db, {
    ...searchCriteriaOf(visit),
    limit: Math.min(count(visit, 'limit') ?? DEFAULT_LIMIT, MOST_RESULTS),
    offset: count(visit, 'offset') ?? 0,
  });
  visit.response.json({ total, results: results.map(placedJson), facets });
}

async function descriptionJson(visit: Visit): Promise<void> {
  visit.response.json(placedJson(await requestedUnit(visit)));
}

function placedJson(unit: PlacedUnit): object {
  return { ...unitJson(unit), ancestors: unit.ancestors };
}

function count({ query }: Visit, name: string): number | undefined {
  const value = query.get(name);
  if (!value) return undefined;
  if (!/^\d{1,9}$/.test(value)) throw new HttpError(400, 'search.badNumber', { name, value });
  return Number(value);
}
