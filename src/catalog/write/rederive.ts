import { withLock } from '../../platform/locks.js';
import { readSetting, writeSetting } from '../../platform/settings.js';
import { BATCH_SIZE, batches, type Db, rows, sql } from '../../platform/sql.js';
import { DERIVATION } from './derive.js';
import { type Writer, writeCatalog } from './writer.js';

const SETTING = 'derivation';

/** After an upgrade that changes a mapping or the index, passes every unit through the writer. */
export async function applyNewMappings(db: Db, onProgress: (units: number) => void): Promise<void> {
  const isCurrent = async (): Promise<boolean> =>
    (await readSetting<string>(db, SETTING)) === DERIVATION;
  if (await isCurrent()) return;

  await withLock(db, 'derivation', async () => {
    if (await isCurrent()) return;
    let done = 0;
    for (let ids = await idsAfter(db, ''); ids.length > 0; ids = await idsAfter(db, ids.at(-1))) {
      await writeCatalog(db, (writer) => writer.refresh(ids));
      onProgress((done += ids.length));
    }
    await writeSetting(db, SETTING, DERIVATION);
  });
}

async function idsAfter(db: Db, last: string | undefined): Promise<string[]> {
  const found = await rows<{ id: string }>(
    db,
    sql`select id from units where id > ${last} order by id limit ${BATCH_SIZE}`,
  );
  return found.map(({ id }) => id);
}

/** Applies a change to a source's rules, made earlier in the same write, to all its units. */
export async function refreshSource(writer: Writer, sourceId: number): Promise<void> {
  const tops = sql`select id from units where source_id = ${sourceId} and parent_id is null`;
  for await (const batch of batches<{ id: string }>(writer.db, tops)) {
    await writer.refresh(batch.map(({ id }) => id));
  }
}
