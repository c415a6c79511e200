import type { Slice } from '../../catalog/search/criteria.js';
import { type Db, firstRow, rows, sql } from '../../platform/sql.js';
import { keyOf } from './key.js';

export interface ListedAlias {
  key: string;
  old: string;
  unitId: string | null;
  url: string | null;
  /** Null if its description is gone, or has no title. */
  title: string | null;
}

/** Those that start with a text, in order. */
export function listAliases(
  db: Db,
  start: string,
  { offset, limit }: Slice,
): Promise<ListedAlias[]> {
  const key = keyOf(start);
  return rows<ListedAlias>(
    db,
    sql`select key, old, unit_id as "unitId", url,
               (select description ->> 'title' from units where id = unit_id) as title
        from (
          select * from aliases where key >= ${key} and key < ${`${key}\u{10FFFF}`}
          order by key offset ${offset} limit ${limit}
        ) as page`,
  );
}

/** Gives its `old`, if there was one. */
export async function removeAlias(db: Db, key: string): Promise<string | undefined> {
  const removed = await firstRow<{ old: string }>(
    db,
    sql`delete from aliases where key = ${key} returning old`,
  );
  return removed?.old;
}
