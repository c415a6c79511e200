import { type Editor, withinReach } from '../../catalog/edit/editor.js';
import { type Sql, sql } from '../../platform/sql.js';
import { IS_PUBLIC } from '../versions.js';

/** The member of staff who is looking, or undefined for the public. */
export type Viewer = Editor | undefined;

/** Rows of `captures`, with their version and site, as far as the viewer may see them. */
export function visibleCaptures(viewer: Viewer): Sql {
  return sql`
    captures
    join capture_versions on capture_versions.id = captures.version_id
    join capture_sites on capture_sites.id = captures.site_id and ${mayBeSeen(viewer)}`;
}

/** A condition on `capture_versions` and `capture_sites`. Staff see all of their own archives. */
export function mayBeSeen(viewer: Viewer): Sql {
  return viewer ? sql`(${withinReach(viewer)} or ${IS_PUBLIC})` : IS_PUBLIC;
}
