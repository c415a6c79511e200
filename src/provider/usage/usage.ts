import { DAYS, formatDatestamp, parseDatestamp } from '../../oai/datestamp.js';
import type { Verb } from '../../oai/protocol.js';
import { Refusal } from '../../platform/refusal.js';
import { type Db, rows, sql } from '../../platform/sql.js';
import type { Outcome } from './log.js';

/** Whole days in UTC, as YYYY-MM-DD, both included. */
export interface Period {
  from: string;
  until: string;
}

/** The totals of one kind of request from one client. */
export interface Usage {
  harvesterId: number | null;
  harvester: string | null;
  isRemoved: boolean | null;
  /** Of a client that is not registered, until the retention period ends. */
  address: string | null;
  verb: Verb | null;
  prefix: string | null;
  outcome: Outcome;
  requests: number;
  items: number;
  tombstones: number;
}

const DAY_MS = 86_400_000;
const USUAL_DAYS = 30;

/** The days up to and including that of `last`. */
export function lastDays(days: number, last: Date): Period {
  const first = new Date(last.getTime() - (days - 1) * DAY_MS);
  return { from: formatDatestamp(first, DAYS), until: formatDatestamp(last, DAYS) };
}

/** An empty bound is that of the last thirty days, or else the other bound. */
export function parsePeriod(typed: Period, now: Date): Period {
  const usual = lastDays(USUAL_DAYS, now);
  const until = typed.until.trim() || usual.until;
  const from = typed.from.trim() || (usual.from < until ? usual.from : until);
  for (const day of [until, from]) {
    if (parseDatestamp(day)?.granularity !== DAYS) {
      throw new Refusal('provider.refusals.badDay', { day: day.slice(0, 40) });
    }
  }
  if (from > until) throw new Refusal('provider.refusals.reversedPeriod');
  return { from, until };
}

export function loadUsage(db: Db, { from, until }: Period): Promise<Usage[]> {
  return rows<Usage>(
    db,
    sql`with usage as (
          select harvester_id, case when harvester_id is null then address end as address,
                 verb, prefix, outcome, 1 as requests, items, tombstones
          from oai_requests
          where time >= ${from}::timestamp at time zone 'UTC'
            and time < (${until}::date + 1)::timestamp at time zone 'UTC'
          union all
          select harvester_id, null, verb, prefix, outcome, requests, items, tombstones
          from oai_totals where day between ${from} and ${until}
        )
        select id as "harvesterId", name as harvester, state = 'removed' as "isRemoved",
               host(address) as address, verb, prefix, outcome, sum(requests)::float as requests,
               sum(items)::float as items, sum(tombstones)::float as tombstones
        from usage left join harvesters on id = harvester_id
        group by id, address, verb, prefix, outcome`,
  );
}
