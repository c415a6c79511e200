import { Refusal } from '../../platform/refusal.js';
import { type Sql, sql } from '../../platform/sql.js';
import type { Status } from '../unit.js';

/** The member of staff who reads or changes something. */
export interface Editor {
  name: string;
  /** Without it, they work on drafts only. */
  mayPublish: boolean;
  /** The only archives in which they work, or null for all. */
  archiveIds: string[] | null;
}

/** The editor may not do this, whatever they type. */
export class Forbidden extends Refusal {}

/** There is no such thing, or none that the editor may know of. */
export class Missing extends Refusal {
  constructor() {
    super('errors.404.text');
  }
}

/** What only those who publish may set or undo. */
export const RELEASED: Status[] = ['published', 'withdrawn'];

export function reaches({ archiveIds }: Editor, archiveId: string | null): boolean {
  return archiveIds === null || (archiveId !== null && archiveIds.includes(archiveId));
}

/** `reaches` as a condition on a row's `archive_id`. It is never null. */
export function withinReach({ archiveIds }: Editor): Sql {
  if (archiveIds === null) return sql`true`;
  return sql`(archive_id is not null and archive_id = any(${archiveIds}))`;
}
