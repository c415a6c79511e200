import { destination, type Logger, pino } from 'pino';

export type Log = Logger;

/** JSON lines on standard error, which leaves standard output to results. */
export function createLog(): Log {
  return pino({ base: undefined }, destination({ dest: 2, sync: true }));
}
