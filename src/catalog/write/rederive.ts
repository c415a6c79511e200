import { withLock } from '../../platform/locks.js';
import { readSetting, writeSetting } from '../../platform/settings.js';
import { BATCH_SIZE, type Db, rows, sql } from '../../platform/sql.js';
import { ALL_COLUMNS, type Unit } from '../unit.js';
import { DERIVATION } from './derive.js';
import { lockTrees } from './unit-rows.js';
import { writeCatalog } from './writer.js';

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
      await rederive(db, ids);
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

function rederive(db: Db, ids: string[]): Promise<unknown> {
  return writeCatalog(db, async (writer) => {
    await lockTrees(writer.db, ids);
    return writer.put(
      await rows<Unit>(writer.db, sql`select ${ALL_COLUMNS} from units where id = any(${ids})`),
    );
  });
}
