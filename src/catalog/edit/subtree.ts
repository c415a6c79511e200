import { type Db, oneRow, type Sql, sql } from '../../platform/sql.js';
import type { Status } from '../unit.js';
import { type Editor, withinReach } from './editor.js';

/** A unit and all beneath it. "offset 0" keeps the planner to one index lookup for each parent. */
export function subtreeOf(id: string): Sql {
  const columns = sql`id, status, archive_id, depth, pg_column_size(description) as bytes`;
  return sql`(
    with recursive tree as (
      select ${columns} from units where id = ${id}
      union all
      select child.* from tree cross join lateral (
        select ${columns} from units where parent_id = tree.id offset 0
      ) as child
    )
    select * from tree
  ) as subtree`;
}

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
        from ${subtreeOf(id)}`,
  );
}
