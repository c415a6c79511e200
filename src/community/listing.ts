import type { Slice } from '../catalog/search/criteria.js';
import { type Db, oneRow, rows, type Sql, sql } from '../platform/sql.js';

export interface Listing<Item> {
  items: Item[];
  total: number;
}

interface List {
  columns: Sql;
  /** Tables and a `where`, to which another condition can be added with `and`. */
  from: Sql;
  key: Sql;
  order: Sql;
}

/** One page of a list, and the length of the whole. */
export async function listing<Item>(
  db: Db,
  { columns, from, key, order }: List,
  { offset, limit }: Slice,
): Promise<Listing<Item>> {
  // The keys are picked first: an offset works out the columns of every row that it skips.
  const items = await rows<Item>(
    db,
    sql`select ${columns} from ${from} and ${key} = any(array(
          select ${key} from ${from} order by ${order} offset ${offset} limit ${limit}
        ))
        order by ${order}`,
  );
  if (offset === 0 && items.length < limit) return { items, total: items.length };
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from ${from}`,
  );
  return { items, total };
}
