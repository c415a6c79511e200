import { type Db, oneRow, sql } from '../../platform/sql.js';
import { subtreesOf } from '../hierarchy.js';
import type { Status } from '../unit.js';
import { type Editor, withinReach } from './editor.js';

/** How many units a subtree has, its top included. */
export interface Survey extends Record<Status, number> {
  total: number;
  /** Those of archives in which the editor does not work. */
  foreign: number;
}

export function surveySubtree(db: Db, editor: Editor, id: string): Promise<Survey> {
  return oneRow<Survey>(
    db,
    sql`select count(*)::integer as total,
               count(*) filter (where status = 'draft')::integer as draft,
               count(*) filter (where status = 'review')::integer as review,
               count(*) filter (where status = 'published')::integer as published,
               count(*) filter (where status = 'withdrawn')::integer as withdrawn,
               count(*) filter (where not ${withinReach(editor)})::integer as "foreign"
        from ${subtreesOf([id], sql`status, archive_id`)} as subtree`,
  );
}
