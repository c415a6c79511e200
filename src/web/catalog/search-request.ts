import type { SearchRequest } from '../../catalog/search/search.js';
import { HttpError } from '../http-error.js';
import type { Visit } from '../visit.js';

export type SearchCriteria = Omit<SearchRequest, 'offset' | 'limit'>;

/** What the search page and the API both take. */
export function searchCriteriaOf({ query, site }: Visit): SearchCriteria {
  const text = (name: string): string | undefined => query.get(name)?.trim() || undefined;
  function year(name: string): number | undefined {
    const value = text(name);
    if (value === undefined) return undefined;
    if (!/^\d{1,4}$/.test(value)) throw new HttpError(400, 'search.badYear', { name, value });
    return Number(value);
  }

  const words = text('q') ?? '';
  const limit = site.env.limits.queryLength;
  if (words.length > limit) throw new HttpError(400, 'search.tooLong', { limit });
  return {
    query: words,
    from: year('from'),
    to: year('to'),
    archive: text('archive'),
    level: text('level'),
  };
}
