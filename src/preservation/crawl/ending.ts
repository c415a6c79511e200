import { type Db, firstRow, rows, sql } from '../../platform/sql.js';
import type { Message } from '../../platform/wording.js';
import type { Ending, StopReason, Version } from '../versions.js';
import type { Collector } from './collector.js';
import { firstLeftOut } from './frontier.js';
import { scopeOf } from './scope.js';

/** How a crawl went, once it has reached a limit or has nothing left to ask for. */
export async function endingOf(
  db: Db,
  version: Version,
  { failures }: Pick<Collector, 'failures'>,
  limit: StopReason | undefined,
): Promise<Ending> {
  const { id, kind } = version;
  if (limit === 'unreachable') {
    return { status: 'partial', stopReason: limit, problem: failures.last };
  }
  if (limit) return { status: 'partial', stopReason: limit };
  if (await firstLeftOut(db, id, { state: 'skipped', key: 'captures.skips.size' })) {
    return { status: 'partial', stopReason: 'bytes' };
  }
  const nothing = kind === 'crawl' && (await whyNothing(db, id));
  if (nothing) return nothing;

  // A lost image is listed with the version, but only a lost page leaves it partial.
  const first = await firstLeftOut(db, id, { state: 'failed' });
  const failed = first?.role === 'requisite' ? undefined : first;
  const isCut = await firstLeftOut(db, id, { state: 'skipped', key: 'captures.skips.depth' });
  const stopReason = isCut ? 'depth' : 'finished';
  if (failed) return { status: 'partial', stopReason, problem: failed.reason };
  const problem = kind === 'crawl' ? await strayedSeed(db, version) : undefined;
  return { status: 'complete', stopReason, problem };
}

/** A site that has moved gives one page and seems whole, so the archivist is told. */
async function strayedSeed(db: Db, { id, plan }: Version): Promise<Message | undefined> {
  const landings = await rows<{ url: string }>(
    db,
    sql`select url from capture_queue join captures using (version_id, url)
        where version_id = ${id} and role = 'seed' and hops > 0
          and status < 300 and media_type = 'text/html'`,
  );
  const scope = scopeOf(plan);
  const values = landings.find(({ url }) => !scope.holds(url));
  return values && { key: 'captures.problems.moved', values };
}

async function whyNothing(db: Db, id: number): Promise<Ending | undefined> {
  const best = await firstRow<{ url: string; status: number }>(
    db,
    sql`select url, status from captures where version_id = ${id}
        order by status >= 300, status < 400 limit 1`,
  );
  if (best && best.status < 300) return undefined;

  const failed = await firstLeftOut(db, id, { state: 'failed' });
  if (failed) return { status: 'failed', stopReason: 'unreachable', problem: failed.reason };
  if (await firstLeftOut(db, id, { state: 'skipped', key: 'captures.skips.robots' })) {
    return { status: 'failed', stopReason: 'robots' };
  }
  const key = best && best.status >= 400 ? 'problems.httpStatus' : 'problems.redirects';
  return { status: 'failed', stopReason: 'unreachable', problem: best && { key, values: best } };
}
