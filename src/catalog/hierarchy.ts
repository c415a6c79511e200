import { type Sql, sql } from '../platform/sql.js';

/* The two ways through the tree, as parts of queries. */

/** The `id` of each unit above this one, with its `distance` from it. */
export function ancestorsOf(id: string): Sql {
  return sql`
    with recursive above as (
      select parent_id as id, 1 as distance from units where id = ${id}
      union all
      select (select parent_id from units where units.id = above.id), distance + 1
      from above where id is not null
    )
    select id, distance from above where id is not null`;
}

/**
 * Some units and all beneath them, each once, with its `id` and these columns of `units`. The way
 * down stops at a unit that is not `wanted`.
 */
export function subtreesOf(ids: string[], columns: Sql, wanted = sql`true`): Sql {
  // "offset 0" keeps the planner to one index lookup for each parent.
  return sql`(
    with recursive tree as (
      select id, ${columns} from units where id = any(${ids}) and ${wanted}
      ${ids.length > 1 ? sql`union` : sql`union all`}
      select child.* from tree cross join lateral (
        select id, ${columns} from units where parent_id = tree.id and ${wanted} offset 0
      ) as child
    )
    select * from tree
  )`;
}
