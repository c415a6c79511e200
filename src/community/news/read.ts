import type { Slice } from '../../catalog/search/criteria.js';
import type { Services } from '../../platform/services.js';
import { allOf, type Db, firstRow, type Sql, sql } from '../../platform/sql.js';
import { type Listing, listing } from '../listing.js';
import { matching } from '../search.js';
import type { Writing } from '../writing.js';

export interface NewsDraft extends Writing {
  /** Whole days in UTC, as YYYY-MM-DD. Both are included, and the last may be empty. */
  firstDay: string;
  lastDay: string;
}

export interface NewsItem extends NewsDraft {
  id: number;
  updatedAt: Date;
}

type Clocked = Pick<Services, 'db' | 'now'>;

const COLUMNS = sql`
  id, title, body, updated_at as "updatedAt", to_char(first_day, 'YYYY-MM-DD') as "firstDay",
  coalesce(to_char(last_day, 'YYYY-MM-DD'), '') as "lastDay"`;
const NEWEST_FIRST = sql`first_day desc, id desc`;

export function dayOf(time: Date): string {
  return time.toISOString().slice(0, 10);
}

export function stateOf({ firstDay, lastDay }: NewsDraft, now: Date): 'coming' | 'shown' | 'over' {
  if (dayOf(now) < firstDay) return 'coming';
  return lastDay && lastDay < dayOf(now) ? 'over' : 'shown';
}

function isShown(now: Date): Sql {
  return sql`daterange(first_day, last_day, '[]') @> ${dayOf(now)}::date`;
}

/** The items within their dates, or those of them that match a search. */
export function listShownNews(
  { db, now }: Clocked,
  slice: Slice,
  words = '',
): Promise<Listing<NewsItem>> {
  const from = sql`news where ${allOf(isShown(now()), words !== '' && matching(words))}`;
  return listing(db, { columns: COLUMNS, from, key: sql`id`, order: NEWEST_FIRST }, slice);
}

export function findShownNews({ db, now }: Clocked, id: number): Promise<NewsItem | undefined> {
  return firstRow(db, sql`select ${COLUMNS} from news where id = ${id} and ${isShown(now())}`);
}

/** For the administrator: whatever their dates. */
export function listAllNews(db: Db, slice: Slice): Promise<Listing<NewsItem>> {
  return listing(
    db,
    { columns: COLUMNS, from: sql`news where true`, key: sql`id`, order: NEWEST_FIRST },
    slice,
  );
}

export function findAnyNews(db: Db, id: number): Promise<NewsItem | undefined> {
  return firstRow(db, sql`select ${COLUMNS} from news where id = ${id}`);
}
