import { type Db, oneRow, rows, type Sql, sql } from '../platform/sql.js';
import { type Heading, HEADING, type PublicUnit } from './browse.js';
import type { Slice } from './search/criteria.js';

/* The public tree, a slice at a time. */

export interface Branch extends Heading {
  /** Its public children. */
  size: number;
}

export interface Siblings {
  before: Heading[];
  after: Heading[];
  /** How many there are on each side, shown or not. */
  earlier: number;
  later: number;
}

function childrenOf(parentId: string | Sql): Sql {
  return sql`from units as child where child.parent_id = ${parentId} and child.is_public`;
}

/** The units whose ids a query gives, in its order. */
async function loadBranches(db: Db, ids: Sql): Promise<Branch[]> {
  const found = await rows<{ heading: Heading; size: number }>(
    db,
    sql`select ${HEADING} as heading, (select count(*)::integer ${childrenOf(sql`units.id`)}) as size
        from unnest(array(${ids})) with ordinality as asked (id, rank) join units using (id)
        order by rank`,
  );
  return found.map(({ heading, size }) => ({ ...heading, size }));
}

export function listChildren(
  db: Db,
  parentId: string,
  { offset, limit }: Slice,
): Promise<Branch[]> {
  return loadBranches(
    db,
    sql`select id ${childrenOf(parentId)} order by position, id limit ${limit} offset ${offset}`,
  );
}

export async function countChildren(db: Db, parentId: string): Promise<number> {
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total ${childrenOf(parentId)}`,
  );
  return total;
}

/** An archive's fonds and collections, by title. */
export function listHoldings(
  db: Db,
  archiveId: string,
  { offset, limit }: Slice,
): Promise<Branch[]> {
  return loadBranches(
    db,
    sql`select unit_id from search_entries where is_holding and archive_id = ${archiveId}
        order by title_order, unit_id limit ${limit} offset ${offset}`,
  );
}

/** The top-level units by title, or none if there are more than `most`. */
export async function listFewFonds(db: Db, most: number): Promise<Branch[]> {
  const tops = sql`from search_entries where depth = 0`;
  return loadBranches(
    db,
    sql`select unit_id ${tops} and not exists (select ${tops} offset ${most})
        order by title_order, unit_id`,
  );
}

/** The nearest `reach` siblings on each side of a unit. */
export async function findSiblings(
  db: Db,
  { id, parentId, position }: PublicUnit,
  reach: number,
): Promise<Siblings> {
  if (parentId === null) return { before: [], after: [], earlier: 0, later: 0 };
  const earlier = sql`${childrenOf(parentId)} and (position, id) < (${position}, ${id})`;
  const later = sql`${childrenOf(parentId)} and (position, id) > (${position}, ${id})`;
  const headings = (side: Sql, order: Sql): Sql =>
    sql`select coalesce(jsonb_agg(${HEADING} order by position, id), '[]')
        from (select id, position, description ${side} order by ${order} limit ${reach}) as near`;

  return oneRow<Siblings>(
    db,
    sql`select (${headings(earlier, sql`position desc, id desc`)}) as before,
               (${headings(later, sql`position, id`)}) as after,
               (select count(*)::integer ${earlier}) as earlier,
               (select count(*)::integer ${later}) as later`,
  );
}
