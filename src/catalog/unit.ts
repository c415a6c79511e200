import type { Description } from '../description/description.js';
import { sql } from '../platform/sql.js';

export type Status = 'draft' | 'review' | 'published' | 'withdrawn';

/** A description in its place in the catalogue. */
export interface Unit {
  id: string;
  parentId: string | null;
  /** Sorts it among its siblings, byte by byte. */
  position: string;
  status: Status;
  /** The source that it was harvested from, or null if it is local. */
  sourceId: number | null;
  description: Description;
  internal?: Description | null;
}

/** All of a `Unit` but its internal notes, from a table called `units`. */
export const PUBLIC_COLUMNS = sql`
  units.id, units.parent_id as "parentId", units.position, units.status,
  units.source_id as "sourceId", units.description`;

export const ALL_COLUMNS = sql`${PUBLIC_COLUMNS}, units.internal`;

/** How many descriptions a piece of work touched. */
export interface Counts {
  created: number;
  updated: number;
  unchanged: number;
  deleted: number;
}

/** The counts of an import or a harvest, in the order in which they are shown. */
export const COUNT_NAMES = ['created', 'updated', 'unchanged', 'deleted', 'rejected'] as const;

export function noCounts(): Counts {
  return { created: 0, updated: 0, unchanged: 0, deleted: 0 };
}

export function addCounts(total: Counts, more: Partial<Counts>): void {
  total.created += more.created ?? 0;
  total.updated += more.updated ?? 0;
  total.unchanged += more.unchanged ?? 0;
  total.deleted += more.deleted ?? 0;
}
