import { rows, rowsOf, run, sql, type Transaction } from '../../platform/sql.js';

/** A row of `source_records`. */
export interface SourceRecord {
  source_id: number;
  identifier: string;
  unit_id: string;
  is_live: boolean;
  has_components: boolean;
  parent_identifier: string | null;
  is_orphan: boolean;
  datestamp: string;
  harvested_at: Date;
  list_id: number;
}

export async function findSourceRecords(
  db: Transaction,
  sourceId: number,
  identifiers: string[],
): Promise<Map<string, SourceRecord>> {
  const found = await rows<SourceRecord>(
    db,
    sql`select * from source_records where source_id = ${sourceId} and identifier = any(${identifiers})`,
  );
  return new Map(found.map((record) => [record.identifier, record]));
}

export async function saveSourceRecords(db: Transaction, records: SourceRecord[]): Promise<void> {
  if (records.length === 0) return;
  const columns = sql`is_live, has_components, parent_identifier, is_orphan, datestamp, harvested_at, list_id`;
  await run(
    db,
    sql`insert into source_records select * from ${rowsOf(sql`source_records`, records)}
        on conflict (source_id, identifier) do update
        set (${columns}) = (select ${columns} from (select excluded.*) as new)`,
  );
}

/** A record that was set aside is still at its source, so its last good version stays. */
export async function markSeen(
  db: Transaction,
  sourceId: number,
  listId: number,
  identifier: string,
): Promise<void> {
  await run(
    db,
    sql`update source_records set list_id = ${listId}
        where source_id = ${sourceId} and identifier = ${identifier}`,
  );
}
