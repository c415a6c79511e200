import { setTimeout as sleep } from 'node:timers/promises';
import { type Db, run, sql } from './sql.js';

const PATIENCE_MS = 5000;

export async function isDatabaseUp(db: Db): Promise<boolean> {
  const answered = run(db, sql`select 1`).then(
    () => true,
    () => false,
  );
  return Promise.race([answered, sleep(PATIENCE_MS, false, { ref: false })]);
}
