import { batches, run, type Sql, sql, type Transaction } from '../../platform/sql.js';
import type { Writer } from '../write/writer.js';

/* `outlines` has each unit as its file last gave it, to know it again in the next version. */

const COLUMNS = sql`parent_id, position, xml_id, code, title, dates, rest, content, subtree`;

/** `units` has the columns of `outlines`, but for `root_id` and `is_present`. */
export async function rememberOutlines(db: Transaction, rootId: string, units: Sql): Promise<void> {
  await run(
    db,
    sql`insert into outlines (unit_id, root_id, is_present, ${COLUMNS})
        select unit_id, ${rootId}, true, ${COLUMNS}
        from (
          select unit_id, ${COLUMNS} from (${units}) as units
          except select unit_id, ${COLUMNS} from outlines where root_id = ${rootId} and is_present
        ) as changed
        on conflict (unit_id) do update
        set (is_present, ${COLUMNS}) = (select true, ${COLUMNS} from (select excluded.*) as new)`,
  );
}

/** Deletes each `unit_id` that a query gives, and tells how many units went. Their outlines stay. */
export async function removeOutlined(writer: Writer, doomed: Sql): Promise<number> {
  const { db } = writer;
  let deleted = 0;
  for await (const batch of batches<{ unit_id: string }>(db, doomed)) {
    const ids = batch.map(({ unit_id }) => unit_id);
    deleted += await writer.remove(ids);
    await run(db, sql`update outlines set is_present = false where unit_id = any(${ids})`);
  }
  return deleted;
}
