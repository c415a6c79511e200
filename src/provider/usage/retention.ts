import type { Services } from '../../platform/services.js';
import { readSetting, writeSetting } from '../../platform/settings.js';
import { type Db, run, sql } from '../../platform/sql.js';
import { wholeNumber } from '../fields.js';

const SETTING = 'requestLogDays';
const DEFAULT_DAYS = 90;
const HOUR_MS = 3_600_000;

export const MOST_DAYS = 3650;

export async function retentionDays(db: Db): Promise<number> {
  return (await readSetting<number>(db, SETTING)) ?? DEFAULT_DAYS;
}

export async function setRetention(services: Services, typed: string): Promise<void> {
  const days = wholeNumber(typed, MOST_DAYS, 'provider.refusals.badRetention');
  await writeSetting(services.db, SETTING, days);
  await expireRequests(services);
}

/** Folds the days past the retention period into totals. Any number of processes may do it at once. */
export async function expireRequests({ db, now }: Services): Promise<void> {
  const oldest = new Date(now().getTime() - (await retentionDays(db)) * 24 * HOUR_MS);
  await run(
    db,
    sql`with expired as (
          delete from oai_requests
          where time < date_trunc('day', ${oldest}::timestamptz, 'UTC')
          returning (time at time zone 'UTC')::date as day, *
        )
        insert into oai_totals
        select day, harvester_id, verb, prefix, outcome, count(*), sum(items), sum(tombstones)
        from expired group by day, harvester_id, verb, prefix, outcome`,
  );
}

/** Now and every hour, whether or not there is a worker. Returns the function that stops it. */
export async function keepExpiring(services: Services): Promise<() => void> {
  const expire = (): Promise<void> =>
    expireRequests(services).catch((error: unknown) =>
      services.log.warn({ err: error }, 'Old requests could not be removed from the log'),
    );
  await expire();
  const timer = setInterval(() => void expire(), HOUR_MS).unref();
  return () => clearInterval(timer);
}
