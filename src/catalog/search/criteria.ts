import type { Arrivals } from './arrivals.js';

/** The parts of a description that the advanced search looks in, one by one. */
export const FIELDS = [
  'title',
  'scope',
  'code',
  'creator',
  'subject',
  'genre',
  'person',
  'place',
] as const;
export type Field = (typeof FIELDS)[number];

export const FACETS = [
  'archive',
  'level',
  'creator',
  'subject',
  'place',
  'language',
  'digital',
] as const;
export type Facet = (typeof FACETS)[number];

export const SORTS = ['relevance', 'date', 'dateDescending', 'title', 'code', 'added'] as const;
export type Sort = (typeof SORTS)[number];

export const GROUPINGS = ['fonds', 'archive'] as const;
export type Grouping = (typeof GROUPINGS)[number];

/** One thing that a search asks for. A unit must meet all of a search's criteria. */
export type Criterion =
  | { kind: 'words'; value: string }
  | { kind: 'field'; name: Field; value: string }
  | { kind: 'facet'; name: Facet; value: string }
  /** The id of an ancestor. */
  | { kind: 'within'; value: string }
  /** A unit matches if its dates overlap them. */
  | { kind: 'years'; from?: number; to?: number }
  /** What became public with these writes. */
  | ({ kind: 'arrivals' } & Arrivals);

export interface Slice {
  offset: number;
  limit: number;
}
