import { findPlacedUnits, type PlacedUnit } from '../../catalog/browse.js';
import { latestArrival } from '../../catalog/search/arrivals.js';
import type { Criterion } from '../../catalog/search/criteria.js';
import { countMatches, searchIds } from '../../catalog/search/search.js';
import { addJob, type Task } from '../../platform/jobs.js';
import { canSendMail, type Mail, sendMail } from '../../platform/mail.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { type Db, firstRow, rows, run, type Sql, sql } from '../../platform/sql.js';
import type { Locale } from '../../platform/wording.js';
import { listSearches, narrowed, type NewCount, type SavedSearch } from './searches.js';

export interface Recipient {
  email: string;
  locale: Locale;
  token: string;
  siteUrl: string;
}

/** What is new in one search. */
export interface Section extends NewCount {
  search: SavedSearch;
  /** They find all that is new, of which `units` are the first few. */
  criteria: Criterion[];
  units: PlacedUnit[];
}

export type Compose = (recipient: Recipient, sections: Section[]) => Promise<Mail>;

const LISTED = 10;
const RETRY_HOURS = 4;

export function tasksForDigests(services: Services, compose: Compose): Record<string, Task> {
  return {
    queueDigests: { everySeconds: 3600, run: () => queueDue(services) },
    sendDigest: { run: (userId, signal) => sendDigest(services, Number(userId), compose, signal) },
  };
}

/** A condition on `digests` and `users`. Whole hours keep a digest from coming later each day. */
function isDue(now: Date): Sql {
  return sql`users.id = digests.user_id and state = 'active'
    and date_trunc('hour', checked_at, 'UTC') + every_days * interval '24 hours' <= ${now}
    and exists (select from saved_searches where user_id = users.id and mailed_up_to is not null)`;
}

async function queueDue({ db, env, now }: Services): Promise<void> {
  if (!canSendMail(env)) return;
  const due = await rows<{ id: number }>(
    db,
    sql`select id from digests, users where ${isDue(now())}`,
  );
  for (const { id } of due) await addJob(db, 'sendDigest', id);
}

/**
 * The turn is taken before the mail goes, so it goes once however often this is run. Searches are
 * marked only afterwards, so what a failed mail held comes in the next.
 */
async function sendDigest(
  services: Services,
  userId: number,
  compose: Compose,
  signal: AbortSignal,
): Promise<void> {
  const { db, env, log, now } = services;
  const upTo = await latestArrival(db);
  const searches = (await listSearches(db, userId)).filter(({ mailedUpTo }) => mailedUpTo !== null);
  const sections = [];
  for (const search of searches) {
    signal.throwIfAborted();
    sections.push(...(await newsIn(db, search, upTo)));
  }

  const recipient = await firstRow<Recipient>(
    db,
    sql`update digests set checked_at = ${now()} from users
        where user_id = ${userId} and ${isDue(now())}
        returning email, locale, token, coalesce(${env.baseUrl}, site_url) as "siteUrl"`,
  );
  if (!recipient) return;
  try {
    if (sections.length > 0) await sendMail(env, await compose(recipient, sections));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    log.error(
      { userId, cause: error.message.replaceAll(recipient.email, '…') },
      'A digest was not sent',
    );
    return retryLater(db, userId);
  }
  await run(
    db,
    sql`update saved_searches set mailed_up_to = ${upTo}
        where id = any(${searches.map(({ id }) => id)}) and mailed_up_to < ${upTo}`,
  );
}

/** What its owner has neither been sent nor looked at, if there is any. */
async function newsIn(db: Db, search: SavedSearch, upTo: number): Promise<Section[]> {
  const after = Math.max(search.seenUpTo, search.mailedUpTo ?? 0);
  if (after >= upTo) return [];
  const criteria = narrowed(search, { after, upTo });
  const { total, isEstimate } = await countMatches(db, criteria);
  if (total === 0) return [];
  const ids = await searchIds(db, { criteria, sort: 'relevance', offset: 0, limit: LISTED });
  return [{ search, criteria, total, isEstimate, units: await findPlacedUnits(db, ids) }];
}

async function retryLater(db: Db, userId: number): Promise<void> {
  await run(
    db,
    sql`update digests
        set checked_at = checked_at - (every_days * 24 - ${RETRY_HOURS}) * interval '1 hour'
        where user_id = ${userId}`,
  );
}
