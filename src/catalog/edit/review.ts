import { type Db, rows, sql } from '../../platform/sql.js';
import type { Editor } from './editor.js';
import { MOST_COUNTED, unpublished } from './entries.js';

export interface Submission {
  id: string;
  /** Null for a unit that was sent as part of another. */
  author: string | null;
  savedAt: Date | null;
  comment: string | null;
}

/**
 * What awaits review, the longest waiting first, up to `MOST_COUNTED`. A unit whose parent also
 * waits is reviewed with it, and is not listed.
 */
export function listSubmissions(db: Db, editor: Editor): Promise<Submission[]> {
  const { where } = unpublished(editor, 'review');
  return rows<Submission>(
    db,
    sql`select waiting.id, author, saved_at as "savedAt", comment
        from (
          select id from units
          where ${where} and not exists (
            select from units as parent where id = units.parent_id and ${where}
          )
          limit ${MOST_COUNTED}
        ) as waiting
        left join lateral (
          select author, saved_at, comment from revisions
          where unit_id = waiting.id and kind = 'status' order by id desc limit 1
        ) as sent on true
        order by saved_at, waiting.id`,
  );
}
