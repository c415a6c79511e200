import { type Db, run, sql } from './sql.js';

export function isDatabaseUp(db: Db): Promise<boolean> {
  return run(db, sql`select 1`).then(
    () => true,
    () => false,
  );
}
