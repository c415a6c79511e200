import { type Db, oneRow, rows, type Sql, sql } from '../../platform/sql.js';
import { type Heading, HEADING } from '../browse.js';
import { isId, listIds } from '../ids.js';
import type { Status } from '../unit.js';
import { type Editor, withinReach } from './editor.js';
import type { HeldUnit } from './held-unit.js';

/** A unit in a list for staff. */
export interface Entry
  extends Heading, Pick<HeldUnit, 'status' | 'sourceId' | 'archiveId' | 'archiveName'> {
  hasChildren: boolean;
  parent: Heading | null;
}

function visibleTo(editor: Editor): Sql {
  return sql`(is_public or ${withinReach(editor)})`;
}

/** Those of these units that the editor may see, in the order asked for. */
export async function loadEntries(db: Db, editor: Editor, ids: string[]): Promise<Entry[]> {
  // The "order by" holds the planner to the index, however few parents it knows of.
  const found = await rows<{ heading: Heading } & Omit<Entry, keyof Heading>>(
    db,
    sql`select ${HEADING} as heading, status, source_id as "sourceId", archive_id as "archiveId",
               (select name from archives where archives.id = archive_id) as "archiveName",
               (select ${HEADING} from units as parent
                where id = units.parent_id and ${visibleTo(editor)}) as parent,
               (select position from units as child where parent_id = units.id
                order by position limit 1) is not null as "hasChildren"
        from units where id = any(${ids}) and ${visibleTo(editor)}
        order by array_position(${ids}::text[], id)`,
  );
  return found.map(({ heading, ...rest }) => ({ ...heading, ...rest }));
}

/** Some units, in the order of `key` and then of their ids. An index must have that order. */
export interface Listing {
  where: Sql;
  key: Sql;
}

export function childrenOf(editor: Editor, parentId: string | null): Listing {
  if (parentId !== null) {
    return { where: sql`parent_id = ${parentId} and ${visibleTo(editor)}`, key: sql`position` };
  }
  return {
    where: sql`parent_id is null and source_id is null and ${withinReach(editor)}`,
    key: sql`left(coalesce(description ->> 'title', ''), 100)`,
  };
}

/** For any status but "published". */
export function unpublished(editor: Editor, status: Status): Listing {
  return {
    where: sql`status = ${status} and not is_public and source_id is null and ${withinReach(editor)}`,
    key: sql`status`,
  };
}

/** Pages are marked by a unit and not by a number, so that the last costs what the first does. */
export interface Cursor {
  side: 'first' | 'last' | 'from' | 'before' | 'around';
  id?: string;
}

export interface EntryPage {
  entries: Entry[];
  previous?: Cursor;
  next?: Cursor;
}

export async function listEntries(
  db: Db,
  editor: Editor,
  listing: Listing,
  cursor: Cursor,
  size: number,
): Promise<EntryPage> {
  const start = await startOf(db, listing, cursor, size);
  const ids = await idsFrom(db, listing, start, size + 1);
  return {
    entries: await loadEntries(db, editor, ids.slice(0, size)),
    previous: start ? { side: 'before', id: start } : undefined,
    next: ids.length > size ? { side: 'from', id: ids[size] } : undefined,
  };
}

/** The unit that opens a page, unless it is the first page. */
async function startOf(
  db: Db,
  listing: Listing,
  { side, id = '' }: Cursor,
  size: number,
): Promise<string | undefined> {
  if (side === 'last') {
    const last = await idsBefore(db, listing, undefined, size + 1);
    return last.length > size ? last[size - 1] : undefined;
  }
  if (side === 'first' || !isId(id)) return undefined;
  const earlier = await idsBefore(db, listing, id, size + 1);
  if (side === 'from') return earlier.length > 0 ? id : undefined;
  if (side === 'before') return earlier.length > size ? earlier[size - 1] : undefined;
  return earlier.length >= size - 1 ? earlier[Math.floor(size / 2) - 1] : undefined;
}

function markOf({ key }: Listing, id: string): Sql {
  return sql`((select ${key} from units where id = ${id}), ${id})`;
}

function idsFrom(
  db: Db,
  listing: Listing,
  id: string | undefined,
  limit: number,
): Promise<string[]> {
  const { where, key } = listing;
  const from = id ? sql`(${key}, id) >= ${markOf(listing, id)}` : sql`true`;
  return listIds(
    db,
    sql`select id from units where ${where} and ${from} order by ${key}, id limit ${limit}`,
  );
}

/** The nearest first. */
function idsBefore(
  db: Db,
  listing: Listing,
  id: string | undefined,
  limit: number,
): Promise<string[]> {
  const { where, key } = listing;
  const before = id ? sql`(${key}, id) < ${markOf(listing, id)}` : sql`true`;
  return listIds(
    db,
    sql`select id from units where ${where} and ${before}
        order by ${key} desc, id desc limit ${limit}`,
  );
}

export const MOST_COUNTED = 1000;

/** Stops at one more than `MOST_COUNTED`. */
export async function countEntries(db: Db, { where, key }: Listing): Promise<number> {
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total
        from (select from units where ${where} order by ${key}, id limit ${MOST_COUNTED + 1}) as few`,
  );
  return total;
}
