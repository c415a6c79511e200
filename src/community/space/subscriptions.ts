import { latestArrival } from '../../catalog/search/arrivals.js';
import { newSecret } from '../../platform/secrets.js';
import type { Services } from '../../platform/services.js';
import { type Db, firstRow, run, sql } from '../../platform/sql.js';
import type { SavedSearch } from './searches.js';

/** The days between one digest and the next. */
export const PERIODS = [1, 7] as const;
export type Period = (typeof PERIODS)[number];

/** The digest tells of what arrives from now on. */
export async function subscribe(
  { db, now }: Services,
  { id, userId }: SavedSearch,
  siteUrl: string,
): Promise<void> {
  await run(
    db,
    sql`insert into digests (user_id, checked_at, token, site_url)
        values (${userId}, ${now()}, ${newSecret()}, ${siteUrl})
        on conflict (user_id) do update set site_url = excluded.site_url`,
  );
  await run(
    db,
    sql`update saved_searches set mailed_up_to = ${await latestArrival(db)}
        where id = ${id} and mailed_up_to is null`,
  );
}

export async function unsubscribe(db: Db, { id }: SavedSearch): Promise<void> {
  await run(db, sql`update saved_searches set mailed_up_to = null where id = ${id}`);
}

export async function unsubscribeAll(db: Db, userId: number): Promise<void> {
  await run(db, sql`update saved_searches set mailed_up_to = null where user_id = ${userId}`);
}

/** The id of the account whose digests carry this token. */
export async function findSubscriber(db: Db, token: string): Promise<number | undefined> {
  if (!/^[\w-]+$/.test(token)) return undefined;
  const query = sql`select user_id as id from digests where token = ${token}`;
  return (await firstRow<{ id: number }>(db, query))?.id;
}

export async function periodOf(db: Db, userId: number): Promise<Period | undefined> {
  const query = sql`select every_days as days from digests where user_id = ${userId}`;
  return (await firstRow<{ days: Period }>(db, query))?.days;
}

export async function setPeriod(db: Db, userId: number, days: Period): Promise<void> {
  await run(db, sql`update digests set every_days = ${days} where user_id = ${userId}`);
}
