import { setTimeout as sleep } from 'node:timers/promises';
import { destination, type DestinationStream, type Logger, pino } from 'pino';
import { isDatabaseUp } from './health.js';
import { isDatabaseAway, outageCause } from './outage.js';
import type { Db } from './sql.js';

export type Log = Logger;

const PROBE_MS = 1000;

/**
 * JSON lines on standard error, which leaves standard output to results. When the database goes
 * away everything fails at once, so one line stands for all those errors, and another for its return.
 */
export function createLog(
  db: Db,
  stream: DestinationStream = destination({ dest: 2, sync: true }),
): Log {
  let isAway = false;
  async function followOutage(error: unknown): Promise<void> {
    isAway = true;
    log.error(
      `The database cannot be reached (${outageCause(error)}). ` +
        'Pages answer 503 and jobs wait until it is back.',
    );
    do await sleep(PROBE_MS, undefined, { ref: false });
    while (!(await isDatabaseUp(db)));
    isAway = false;
    log.info('The database is back.');
  }

  const log: Log = pino(
    {
      base: undefined,
      hooks: {
        logMethod(entry, write) {
          const first: unknown = entry[0];
          const error = typeof first === 'object' && first && 'err' in first ? first.err : first;
          if (!isDatabaseAway(error)) write.apply(this, entry);
          else if (!isAway) void followOutage(error);
        },
      },
    },
    stream,
  );
  return log;
}
