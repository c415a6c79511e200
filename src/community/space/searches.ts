import { type Arrivals, latestArrival } from '../../catalog/search/arrivals.js';
import type { Criterion } from '../../catalog/search/criteria.js';
import { countMatches } from '../../catalog/search/search.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { type Db, firstRow, oneRow, rows, run, sql } from '../../platform/sql.js';
import { optionalLine } from '../writing.js';
import { changeSpace, requireRoom } from './limits.js';

export interface SavedSearch {
  id: number;
  userId: number;
  /** It may be empty. */
  name: string;
  criteria: Criterion[];
  /** The last arrival that its owner has looked at, and when that was. */
  seenUpTo: number;
  seenAt: Date;
  /** Null unless it is in its owner's digest. */
  mailedUpTo: number | null;
}

export interface NewCount {
  total: number;
  isEstimate: boolean;
}

const LONGEST_JSON = 5000;

const COLUMNS = sql`id, user_id as "userId", name, criteria, seen_up_to as "seenUpTo",
                    seen_at as "seenAt", mailed_up_to as "mailedUpTo"`;

export function listSearches(db: Db, userId: number): Promise<SavedSearch[]> {
  return rows<SavedSearch>(
    db,
    sql`select ${COLUMNS} from saved_searches where user_id = ${userId} order by id desc`,
  );
}

export function findSearch(db: Db, userId: number, id: number): Promise<SavedSearch | undefined> {
  return firstRow<SavedSearch>(
    db,
    sql`select ${COLUMNS} from saved_searches where user_id = ${userId} and id = ${id}`,
  );
}

/** Saving the same search again can rename it, and loses nothing of what is new in it. */
export async function saveSearch(
  { db, now }: Services,
  userId: number,
  typed: Pick<SavedSearch, 'name' | 'criteria'>,
): Promise<SavedSearch> {
  const name = optionalLine('name', typed.name);
  const criteria = JSON.stringify(typed.criteria);
  if (criteria.length > LONGEST_JSON) throw new Refusal('space.tooLong.search');
  const latest = await latestArrival(db);

  return changeSpace(db, userId, async (transaction) => {
    const same = await firstRow<SavedSearch>(
      transaction,
      sql`update saved_searches set name = coalesce(nullif(${name}, ''), name)
          where user_id = ${userId} and criteria = ${criteria} returning ${COLUMNS}`,
    );
    if (same) return same;
    await requireRoom(transaction, userId, 'searches');
    return oneRow<SavedSearch>(
      transaction,
      sql`insert into saved_searches (user_id, name, criteria, seen_up_to, seen_at)
          values (${userId}, ${name}, ${criteria}, ${latest}, ${now()}) returning ${COLUMNS}`,
    );
  });
}

export async function deleteSearch(db: Db, { id }: SavedSearch): Promise<void> {
  await run(db, sql`delete from saved_searches where id = ${id}`);
}

/** The search, narrowed to what came with these arrivals. */
export function narrowed({ criteria }: SavedSearch, arrivals: Arrivals): Criterion[] {
  return [...criteria, { kind: 'arrivals', ...arrivals }];
}

/** Each of someone's searches, with how much is new in it since their last look. */
export async function listWithNews(
  db: Db,
  userId: number,
): Promise<(SavedSearch & { news: NewCount })[]> {
  const upTo = await latestArrival(db);
  const listed = [];
  for (const search of await listSearches(db, userId)) {
    const after = search.seenUpTo;
    const { total, isEstimate } =
      after < upTo
        ? await countMatches(db, narrowed(search, { after, upTo }))
        : { total: 0, isEstimate: false };
    listed.push({ ...search, news: { total, isEstimate } });
  }
  return listed;
}

/** Gives the criteria of what is new in a search, which from now on counts as seen. */
export async function lookAt({ db, now }: Services, search: SavedSearch): Promise<Criterion[]> {
  const upTo = await latestArrival(db);
  await run(
    db,
    sql`update saved_searches set seen_up_to = greatest(seen_up_to, ${upTo}), seen_at = ${now()}
        where id = ${search.id}`,
  );
  return narrowed(search, { after: search.seenUpTo, upTo });
}
