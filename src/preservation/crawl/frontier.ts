import { type Db, firstRow, rows, run, sql } from '../../platform/sql.js';
import type { Message } from '../../platform/wording.js';

/** An address that a crawl has come across. */
export interface Lead {
  url: string;
  /** How many links lie between it and a seed. */
  depth: number;
  role: 'seed' | 'page' | 'requisite';
  hops: number;
}

export interface Outcome {
  state: 'waiting' | 'done' | 'skipped' | 'failed';
  reason?: Message;
}

/** What a stretch of crawling adds to the queue. */
export interface Findings {
  found: Map<string, Lead & Outcome>;
  settled: (Pick<Lead, 'url'> & Outcome)[];
}

/** Reasons that depend on the way by which an address was reached. Another way may do. */
const PASSING_REASONS = ['depth', 'calendar', 'hops'].map((name) => `captures.skips.${name}`);

/** The next addresses, but for those in hand. Requisites go first, so that pages are left whole. */
export async function takeLeads(
  db: Db,
  versionId: number,
  count: number,
  inHand: Findings['settled'] = [],
): Promise<Lead[]> {
  const leads = await rows<Lead>(
    db,
    sql`select url, depth, role, hops from capture_queue
        where version_id = ${versionId} and state = 'waiting'
        order by role = 'page', turn limit ${count + inHand.length}`,
  );
  const taken = new Set(inHand.map(({ url }) => url));
  return leads.filter(({ url }) => !taken.has(url)).slice(0, count);
}

export function saveFindings(
  db: Db,
  versionId: number,
  { found, settled }: Findings,
  seconds: number,
): Promise<void> {
  return db.transaction(async (transaction) => {
    await run(
      transaction,
      sql`insert into capture_queue (version_id, url, depth, role, hops, state, reason)
          select ${versionId}, found.*
          from json_to_recordset(${JSON.stringify([...found.values()])})
            as found (url text, depth integer, role text, hops integer, state text, reason jsonb)
          on conflict (version_id, url) do update
          set depth = excluded.depth, role = excluded.role, hops = excluded.hops,
              state = 'waiting', reason = null
          where excluded.state = 'waiting'
            and capture_queue.reason ->> 'key' = any(${PASSING_REASONS})`,
    );
    // As an upsert it finds each row by its key, however stale the table's statistics are.
    await run(
      transaction,
      sql`with timed as (update capture_versions set seconds = greatest(seconds, ${seconds}) where id = ${versionId})
          insert into capture_queue (version_id, url, depth, role, hops, state, reason)
          select ${versionId}, url, 0, 'page', 0, state, reason
          from json_to_recordset(${JSON.stringify(settled)})
            as settled (url text, state text, reason jsonb)
          on conflict (version_id, url) do update
          set state = excluded.state, reason = excluded.reason`,
    );
  });
}

/** The first address that was left out in this way, pages before requisites, and why. */
export function firstLeftOut(
  db: Db,
  versionId: number,
  { state, key }: { state: Outcome['state']; key?: string },
): Promise<{ reason: Message; role: Lead['role'] } | undefined> {
  return firstRow(
    db,
    sql`select reason, role from capture_queue
        where version_id = ${versionId} and state = ${state}
          and reason ->> 'key' = coalesce(${key}, reason ->> 'key')
        order by role = 'requisite', turn limit 1`,
  );
}

export async function clearQueue(db: Db, versionId: number): Promise<void> {
  await run(
    db,
    sql`delete from capture_queue where version_id = ${versionId} and state in ('waiting', 'done')`,
  );
}
