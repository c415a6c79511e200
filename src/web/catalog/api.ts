import { readFile } from 'node:fs/promises';
import type { PlacedUnit } from '../../catalog/browse.js';
import { unitJson } from '../../catalog/json.js';
import { search } from '../../catalog/search/search.js';
import { withAddresses } from '../../description/uploads.js';
import { packagePath } from '../../platform/paths.js';
import { HttpError } from '../http-error.js';
import type { Route } from '../route.js';
import { type Visit, wholeNumber } from '../visit.js';
import { requestedUnit } from './find-unit.js';
import { absoluteUrl } from './head.js';
import { strictSearchOf } from './search/parameters.js';

export const catalogApiRoutes: Route[] = [
  { method: 'get', path: '/api/search', access: 'public', handle: searchJson },
  { method: 'get', path: '/api/descriptions/:id', access: 'public', handle: descriptionJson },
  { method: 'get', path: '/api/openapi.json', access: 'public', handle: openApi },
];

const DEFAULT_LIMIT = 20;
const MOST_RESULTS = 1000;

async function searchJson(visit: Visit): Promise<void> {
  const { results, ...summary } = await search(visit.site.db, {
    ...strictSearchOf(visit),
    limit: Math.min(count(visit, 'limit') ?? DEFAULT_LIMIT, MOST_RESULTS),
    offset: count(visit, 'offset') ?? 0,
  });
  visit.response.json({ ...summary, results: results.map((unit) => placedJson(visit, unit)) });
}

async function descriptionJson(visit: Visit): Promise<void> {
  visit.response.json(placedJson(visit, await requestedUnit(visit)));
}

async function openApi({ response }: Visit): Promise<void> {
  response.type('json').send(await readFile(packagePath('schemas/openapi.json')));
}

function placedJson(visit: Visit, unit: PlacedUnit): object {
  const ancestors = unit.ancestors.map(({ id, title = null, referenceCode = null }) => ({
    id,
    title,
    referenceCode,
  }));
  const links = { page: (id: string) => absoluteUrl(visit, `/descriptions/${id}`) };
  return { ...unitJson(withAddresses(unit, links)), ancestors };
}

function count({ query }: Visit, name: string): number | undefined {
  const value = query.get(name);
  if (!value) return undefined;
  const number = wholeNumber(value);
  if (number === undefined) throw new HttpError(400, 'search.badNumber', { name, value });
  return number;
}
