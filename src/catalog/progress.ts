import { type Db, oneRow, sql } from '../platform/sql.js';

/** How far an installation has come with holdings of its own. */
export interface Progress {
  hasDescribedArchive: boolean;
  hasDescriptions: boolean;
  hasPublished: boolean;
}

export function progressOf(db: Db): Promise<Progress> {
  const ownFonds = sql`select from units where parent_id is null and source_id is null`;
  return oneRow<Progress>(
    db,
    sql`select exists (select from archives where profile is not null) as "hasDescribedArchive",
               exists (${ownFonds}) as "hasDescriptions",
               exists (${ownFonds} and is_public) as "hasPublished"`,
  );
}
