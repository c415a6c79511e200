import { removeTrees } from '../../catalog/trees/write-tree.js';
import type { Writer } from '../../catalog/write/writer.js';
import { batches, rows, run, type Sql, sql } from '../../platform/sql.js';
import { dropOriginals } from './originals.js';
import { orphanChildren } from './orphans.js';
import { IS_PRESENT } from './source-records.js';

/** Deletes the units and the XML of these records, and tells how many descriptions that was. */
export async function deleteRecords(
  writer: Writer,
  sourceId: number,
  identifiers: string[],
): Promise<number> {
  if (identifiers.length === 0) return 0;
  const records = await rows<{ id: string }>(
    writer.db,
    sql`update source_records
        set is_live = false, is_orphan = false, unit_count = 0, xml_digest = null,
            content_digest = null, problem = null, echo = null, absence = null
        where source_id = ${sourceId} and identifier = any(${identifiers}) and ${IS_PRESENT}
        returning unit_id as id`,
  );
  if (records.length === 0) return 0;
  const ids = records.map(({ id }) => id);
  await dropOriginals(writer.db, ids);
  await orphanChildren(writer, ids);
  return removeTrees(writer, ids);
}

/** Likewise, for any number of records. The deepest go first, so that few are orphaned on the way. */
export async function deleteWhere(
  writer: Writer,
  sourceId: number,
  condition: Sql,
): Promise<number> {
  const doomed = sql`
    select identifier from source_records
    where source_id = ${sourceId} and ${IS_PRESENT} and ${condition}
    order by (select depth from units where id = unit_id) desc`;
  let deleted = 0;
  for await (const batch of batches<{ identifier: string }>(writer.db, doomed)) {
    const identifiers = batch.map(({ identifier }) => identifier);
    deleted += await deleteRecords(writer, sourceId, identifiers);
  }
  return deleted;
}

/** Deletes all that a source brought, and all that would have let its ids last. */
export async function forgetRecords(writer: Writer, sourceId: number): Promise<void> {
  const tops = sql`select id from units where source_id = ${sourceId} and parent_id is null`;
  for await (const batch of batches<{ id: string }>(writer.db, tops)) {
    await writer.remove(batch.map(({ id }) => id));
  }
  const ids = sql`select unit_id from source_records where source_id = ${sourceId}`;
  await run(writer.db, sql`delete from originals where unit_id in (${ids})`);
  await run(writer.db, sql`delete from outlines where root_id in (${ids})`);
}
