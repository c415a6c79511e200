import { run, sql, type Transaction } from '../../platform/sql.js';

/** Statistics know nothing of a recent import, and a nested loop over its units would take hours. */
export async function withoutNestedLoops<T>(db: Transaction, work: () => Promise<T>): Promise<T> {
  await run(db, sql`set local enable_nestloop = off`);
  const result = await work();
  await run(db, sql`reset enable_nestloop`);
  return result;
}
