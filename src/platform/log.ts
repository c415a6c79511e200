import { setTimeout as sleep } from 'node:timers/promises';
import { type DestinationStream, type Logger, pino } from 'pino';
import { isDatabaseUp } from './health.js';
import { isDatabaseAway } from './outage.js';
import type { Db } from './sql.js';
import { errorMessage } from './system-error.js';
import { describeTrouble } from './trouble.js';

export type Log = Logger;

const PROBE_MS = 1000;

/**
 * JSON lines, in which trouble with the machine is a sentence. When the database goes away
 * everything fails at once, so one line stands for all those errors, and another for its return.
 */
export function createLog(db: Db, stream: DestinationStream): Log {
  let isAway = false;
  async function followOutage(error: unknown): Promise<void> {
    isAway = true;
    log.error(
      `The database cannot be reached (${errorMessage(error)}). ` +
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
          const trouble = describeTrouble(error);
          if (!trouble) write.apply(this, entry);
          else if (!isDatabaseAway(error))
            write.call(this, [entry[1], trouble].filter(Boolean).join('. '));
          else if (!isAway) void followOutage(error);
        },
      },
    },
    stream,
  );
  return log;
}
