import type { Environment } from './environment.js';
import type { Log } from './log.js';
import type { Db } from './sql.js';

/** What the composition root hands to everything that runs. */
export interface Services {
  db: Db;
  env: Environment;
  log: Log;
  now: () => Date;
}
