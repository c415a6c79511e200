import type { Slice } from '../catalog/search/criteria.js';
import { type Db, oneRow, rows, type Sql, sql } from '../platform/sql.js';

export interface Listing<Item> {
  items: Item[];
  total: number;
}

/** One page of a list, and the length of the whole. `from` includes the condition. */
export async function listing<Item>(
  db: Db,
  { columns, from, order }: { columns: Sql; from: Sql; order: Sql },
  { offset, limit }: Slice,
): Promise<Listing<Item>> {
  const items = await rows<Item>(
    db,
    sql`select ${columns} from ${from} order by ${order} offset ${offset} limit ${limit}`,
  );
  if (offset === 0 && items.length < limit) return { items, total: items.length };
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from ${from}`,
  );
  return { items, total };
}
