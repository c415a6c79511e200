import { TreeError } from '../../catalog/lineage.js';
import { addCounts, ALL_COLUMNS, type Counts, noCounts, type Unit } from '../../catalog/unit.js';
import { type Writer, writeCatalog } from '../../catalog/write/writer.js';
import { BATCH_SIZE, batches, type Db, rows, run, sql } from '../../platform/sql.js';

/*
 * Records arrive in any order. One whose parent is not here stands at the top as an orphan, where
 * it can be found all the same, and is moved under its parent when the list ends.
 */

/** Puts units; any that would close a loop of parents go to the top, and their ids are returned. */
export async function putOrOrphan(
  writer: Writer,
  units: Unit[],
): Promise<{ counts: Counts; orphans: string[] }> {
  try {
    return { counts: await writer.put(units), orphans: [] };
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    if (units.length === 1) {
      const counts = await writer.put(units.map((unit) => ({ ...unit, parentId: null })));
      return { counts, orphans: units.map(({ id }) => id) };
    }
  }

  const outcome = { counts: noCounts(), orphans: new Array<string>() };
  for (const unit of units) {
    const { counts, orphans } = await putOrOrphan(writer, [unit]);
    addCounts(outcome.counts, counts);
    outcome.orphans.push(...orphans);
  }
  return outcome;
}

/** Before units are deleted, frees their children that are records in their own right. */
export async function orphanChildren(writer: Writer, parentIds: string[]): Promise<void> {
  const children = sql`
    select ${ALL_COLUMNS} from units join source_records on unit_id = units.id
    where parent_id = any(${parentIds}) and units.id <> all(${parentIds})`;
  for await (const units of batches<Unit>(writer.db, children)) {
    await writer.put(units.map((unit) => ({ ...unit, parentId: null })));
    await setOrphaned(
      writer,
      units.map(({ id }) => id),
      true,
    );
  }
}

export async function adoptOrphans(db: Db, sourceId: number): Promise<void> {
  let last: string | undefined = '';
  while (last !== undefined) {
    const after: string = last;
    last = await writeCatalog(db, (writer) => adoptBatch(writer, sourceId, after));
  }
}

async function adoptBatch(
  writer: Writer,
  sourceId: number,
  after: string,
): Promise<string | undefined> {
  const found = await rows<Unit & { identifier: string; adopter: string }>(
    writer.db,
    sql`select ${ALL_COLUMNS}, orphan.identifier, parent.unit_id as adopter
        from source_records as orphan
        join source_records as parent
          on (parent.source_id, parent.identifier) = (orphan.source_id, orphan.parent_identifier)
        join units on units.id = orphan.unit_id
        where orphan.source_id = ${sourceId} and orphan.is_orphan and orphan.identifier > ${after}
          and parent.is_live
        order by orphan.identifier limit ${BATCH_SIZE}`,
  );
  const { orphans } = await putOrOrphan(
    writer,
    found.map((unit) => ({ ...unit, parentId: unit.adopter })),
  );
  const adopted = found.map(({ id }) => id).filter((id) => !orphans.includes(id));
  await setOrphaned(writer, adopted, false);
  return found.at(-1)?.identifier;
}

async function setOrphaned({ db }: Writer, unitIds: string[], isOrphan: boolean): Promise<void> {
  await run(
    db,
    sql`update source_records set is_orphan = ${isOrphan} where unit_id = any(${unitIds})`,
  );
}
