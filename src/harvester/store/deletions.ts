import { removeTrees } from '../../catalog/trees/write-tree.js';
import type { Writer } from '../../catalog/write/writer.js';
import { batches, oneRow, rows, sql } from '../../platform/sql.js';
import { orphanChildren } from './orphans.js';

/** Deletes the units of these records, and tells how many descriptions that was. */
export async function deleteRecords(
  writer: Writer,
  sourceId: number,
  identifiers: string[],
): Promise<number> {
  if (identifiers.length === 0) return 0;
  const records = await rows<{ id: string }>(
    writer.db,
    sql`update source_records set is_live = false, is_orphan = false
        where source_id = ${sourceId} and identifier = any(${identifiers}) and is_live
        returning unit_id as id`,
  );
  const ids = records.map(({ id }) => id);
  await orphanChildren(writer, ids);
  return removeTrees(writer, ids);
}

export interface Absence {
  absent: number;
  deleted: number;
}

/**
 * After a complete, full list, deletes the records that were not in it. An empty list is more
 * often a fault at the source than the end of its holdings, so that deletes nothing.
 */
export async function deleteAbsent(
  writer: Writer,
  sourceId: number,
  listId: number,
): Promise<Absence> {
  const live = sql`from source_records where source_id = ${sourceId} and is_live`;
  const { absent, seen } = await oneRow<{ absent: number; seen: number }>(
    writer.db,
    sql`select count(*) filter (where list_id <> ${listId})::integer as absent,
               count(*) filter (where list_id = ${listId})::integer as seen ${live}`,
  );
  let deleted = 0;
  if (seen === 0) return { absent, deleted };

  const missing = sql`select identifier ${live} and list_id <> ${listId}`;
  for await (const batch of batches<{ identifier: string }>(writer.db, missing)) {
    deleted += await deleteRecords(
      writer,
      sourceId,
      batch.map(({ identifier }) => identifier),
    );
  }
  return { absent, deleted };
}
