import {
  type Criterion,
  type Facet,
  FACETS,
  FIELDS,
  type Grouping,
  GROUPINGS,
  type Sort,
  SORTS,
} from '../../../catalog/search/criteria.js';
import { HttpError } from '../../http-error.js';
import type { Site } from '../../site.js';
import type { Visit } from '../../visit.js';

/** All that a search's URL says, but for its page. */
export interface SearchState {
  criteria: Criterion[];
  sort: Sort;
  group?: Grouping;
}

const MOST_VALUES = 10;

/** `creator=` looks for words in the field, and `creatorIs=` for one whole value. */
function parameterOf(facet: Facet): string {
  return FIELDS.some((field) => field === facet) ? `${facet}Is` : facet;
}

/** A search, less whatever could not be used, with the reasons. */
export function searchOf({
  query,
  site,
}: {
  query: URLSearchParams;
  site: Pick<Site, 'env'>;
}): SearchState & { faults: HttpError[] } {
  const faults: HttpError[] = [];
  const limit = site.env.limits.queryLength;

  function values(name: string, most = 1): string[] {
    const given = query.getAll(name).map((value) => value.trim());
    const taken = [...new Set(given)].filter(Boolean).slice(0, most);
    if (taken.every(({ length }) => length <= limit)) return taken;
    faults.push(new HttpError(400, 'search.tooLong', { limit }));
    return [];
  }

  function year(name: string): number | undefined {
    const [value] = values(name);
    if (value === undefined) return undefined;
    if (/^(\d{1,4}|\d{4}(-\d\d){1,2})$/.test(value)) return parseInt(value, 10);
    faults.push(new HttpError(400, 'search.badYear', { name, value }));
    return undefined;
  }

  const criteria: Criterion[] = [
    ...values('q').map((value): Criterion => ({ kind: 'words', value })),
    ...FIELDS.flatMap((name) =>
      values(name).map((value): Criterion => ({ kind: 'field', name, value })),
    ),
    ...values('within').map((value): Criterion => ({ kind: 'within', value })),
    ...FACETS.flatMap((name) =>
      values(parameterOf(name), MOST_VALUES).map((value): Criterion => ({
        kind: 'facet',
        name,
        value,
      })),
    ),
    ...yearsCriterion(year('from'), year('to')),
    ...values('new').flatMap(arrivalsCriterion),
  ];
  const sort = SORTS.find((name) => name === query.get('sort')) ?? 'relevance';
  const group = GROUPINGS.find((name) => name === query.get('group'));
  return { criteria, sort, group, faults };
}

/** For programs, which must not be given the answer to another question. */
export function strictSearchOf(visit: Visit): SearchState {
  const { faults, ...state } = searchOf(visit);
  if (faults[0]) throw faults[0];
  return state;
}

function yearsCriterion(from?: number, to?: number): Criterion[] {
  if (from === undefined && to === undefined) return [];
  const isReversed = from !== undefined && to !== undefined && from > to;
  return [isReversed ? { kind: 'years', from: to, to: from } : { kind: 'years', from, to }];
}

/** Only Legajo's own links have it, so anything else there is passed over. */
function arrivalsCriterion(value: string): Criterion[] {
  const [, after, upTo] = /^(\d{1,9})-(\d{1,9})$/.exec(value) ?? [];
  return upTo ? [{ kind: 'arrivals', after: Number(after), upTo: Number(upTo) }] : [];
}

/** The inverse of `searchOf`. */
export function parametersOf({ criteria, sort, group }: Partial<SearchState>): [string, string][] {
  return present([
    ...(criteria ?? []).flatMap(pairsOf),
    ['sort', sort === 'relevance' ? undefined : sort],
    ['group', group],
  ]);
}

/** A search's path and query, from the site's root. */
export function searchPath(state: Partial<SearchState>, path = '/search', page?: number): string {
  const parameters = new URLSearchParams([...parametersOf(state), ...present([['page', page]])]);
  return parameters.size > 0 ? `${path}?${parameters.toString()}` : path;
}

type Pair = [name: string, value: string | number | undefined];

function pairsOf(criterion: Criterion): Pair[] {
  switch (criterion.kind) {
    case 'words':
      return [['q', criterion.value]];
    case 'field':
      return [[criterion.name, criterion.value]];
    case 'facet':
      return [[parameterOf(criterion.name), criterion.value]];
    case 'within':
      return [['within', criterion.value]];
    case 'years':
      return [
        ['from', criterion.from],
        ['to', criterion.to],
      ];
    case 'arrivals':
      return [['new', `${criterion.after}-${criterion.upTo}`]];
  }
}

function present(pairs: Pair[]): [string, string][] {
  return pairs.flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name, String(value)]],
  );
}
