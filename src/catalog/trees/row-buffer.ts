import { BATCH_SIZE, rowsOf, run, type Sql, sql, type Transaction } from '../../platform/sql.js';

export interface RowBuffer {
  add(row: object): Promise<void>;
  /** Inserts the rows that are left. */
  flush(): Promise<void>;
}

/** Inserts rows into a table, `size` at a time. */
export function rowBuffer(db: Transaction, table: Sql, size = BATCH_SIZE): RowBuffer {
  const held: object[] = [];
  async function flush(): Promise<void> {
    if (held.length === 0) return;
    await run(db, sql`insert into ${table} select * from ${rowsOf(table, held.splice(0))}`);
  }
  return {
    flush,
    async add(row) {
      if (held.push(row) >= size) await flush();
    },
  };
}
