import type { Slice } from '../../catalog/search/criteria.js';
import { type Db, sql } from '../../platform/sql.js';
import type { Values } from '../../platform/wording.js';
import { type Listing, listing } from '../listing.js';
import { type Author, authorOf } from './posts.js';

export interface LogLine {
  time: Date;
  actor: Author | null;
  /** A key of the wording. */
  action: string;
  details: Values;
  /** The title of the thread, or the name of the board. With neither, it was done to `member`. */
  subject: string | null;
  path: string | null;
  member: Author | null;
}

const COLUMNS = sql`
  time, ${authorOf(sql`actor_id`)} as actor, action, details, subject_path as path,
  coalesce(
    (select title from forum_threads where id = (details ->> 'thread')::integer),
    case when subject_path is not null then subject end
  ) as subject,
  ${authorOf(sql`subject_user_id`)} as member`;

/** The forum's lines of the audit log, with names in place of the addresses that they may hold. */
export function listModeration(db: Db, slice: Slice): Promise<Listing<LogLine>> {
  const from = sql`audit_lines where action like 'forum.audit.%'`;
  return listing(db, { columns: COLUMNS, from, key: sql`id`, order: sql`id desc` }, slice);
}
