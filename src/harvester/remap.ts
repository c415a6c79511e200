import { BATCH_SIZE, type Db, oneRow, rows, run, type Sql, sql } from '../platform/sql.js';
import { VERSION } from '../platform/version.js';
import { reopenRecord } from './client/reply.js';
import { commitStep, type RunContext } from './step.js';
import { readOriginal } from './store/originals.js';
import { RecordBatch } from './store/record-batch.js';
import type { SourceRecord } from './store/source-records.js';

/** Decodes a source's records again from their kept XML, those that were set aside included. */
export async function remap(context: RunContext): Promise<void> {
  const { services, source, signal } = context;
  const { db } = services;
  const kept = sql`from source_records where source_id = ${source.id} and (is_live or problem is not null)`;
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total ${kept}`,
  );

  let done = 0;
  let after = '';
  do {
    await commitStep(context, async (writer) => {
      const stored = await nextRecords(writer.db, kept, after);
      const batch = new RecordBatch(writer, context);
      for (const row of stored) {
        signal.throwIfAborted();
        await reopenRecord(readOriginal(writer.db, row.unit_id), (one) => batch.add(one, row));
      }
      done = stored.length < BATCH_SIZE ? total : done + stored.length;
      after = stored.at(-1)?.identifier ?? after;
      return { ...(await batch.finish()), progress: { phase: 'mapping', done, total } };
    });
  } while (done < total);
  await run(db, sql`update sources set mapped_by = ${VERSION} where id = ${source.id}`);
}

function nextRecords(db: Db, kept: Sql, after: string): Promise<SourceRecord[]> {
  return rows<SourceRecord>(
    db,
    sql`select * ${kept} and identifier > ${after} order by identifier limit ${BATCH_SIZE}`,
  );
}
