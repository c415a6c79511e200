import {
  BATCH_SIZE,
  batches,
  type Db,
  isTransaction,
  rows,
  run,
  runInTurn,
  type Sql,
  sql,
  type Transaction,
} from '../../platform/sql.js';
import { loadLineages } from '../lineage.js';
import { noteArrival } from '../search/arrivals.js';
import { indexingUnits } from '../search/entry.js';
import { sweepSoon } from '../search/sweep.js';
import { ALL_COLUMNS, type Counts, noCounts, type Unit } from '../unit.js';
import { checked, derive, type DerivedUnit } from './derive.js';
import {
  PENDING_RECORDS,
  queueingRecords,
  queueTombstones,
  stampRecords,
} from './pending-records.js';
import {
  loadStates,
  lockSources,
  lockTrees,
  reinstate,
  storeArchives,
  type StoredState,
  storingUnits,
  withdraw,
} from './unit-rows.js';

export interface Writer {
  /** For the caller's own statements, which commit with the units. */
  db: Transaction;
  /** Creates or replaces a batch of units. Each parent exists already or is in the batch. */
  put(units: Unit[]): Promise<Counts>;
  /** Derives units anew, and their descendants if need be, after a change outside the catalogue. */
  refresh(ids: string[]): Promise<void>;
  /** Deletes units with all that is beneath them, and tells how many that was. */
  remove(ids: string[]): Promise<number>;
}

interface Write {
  db: Transaction;
  /** Where the transaction came from. */
  pool: Db;
}

/** Units whose parent's lineage has changed since they were derived. */
const STALE_UNITS = sql`
  create temporary table if not exists stale_units (id text collate "C" primary key)
  on commit delete rows`;

/**
 * The one way to change the catalogue. Whatever `work` puts and removes commits together with
 * its consequences for descendants, the search index, datestamps and tombstones.
 */
export function writeCatalog<T>(
  db: Db,
  work: (writer: Writer) => Promise<T>,
  { dryRun = false }: { dryRun?: boolean } = {},
): Promise<T> {
  return db.transaction(async (transaction) => {
    await run(transaction, sql`${PENDING_RECORDS}; ${STALE_UNITS}; savepoint untouched`);
    const write: Write = { db: transaction, pool: db };
    const result = await work({
      db: transaction,
      put: (units) => put(write, units),
      refresh: (ids) => refresh(write, ids),
      remove: (ids) => remove(transaction, ids),
    });
    if (dryRun) {
      await run(transaction, sql`rollback to untouched`);
      return result;
    }
    await refreshStale(write);
    await noteArrival(transaction);
    await stampRecords(transaction);
    // Only a commit empties it, and the caller's transaction may hold another write.
    if (isTransaction(db)) await run(transaction, sql`delete from pending_records`);
    return result;
  });
}

async function put(write: Write, given: Unit[]): Promise<Counts> {
  const { db } = write;
  const counts = noCounts();
  if (given.length === 0) return counts;
  const units = given.map(checked);
  const ids = units.map(({ id }) => id);
  await lockSources(db, units);
  await lockTrees(db, [...new Set([...ids, ...units.flatMap(({ parentId }) => parentId ?? [])])]);

  const before = await loadStates(db, ids);
  const lineageOf = await loadLineages(db, units);
  const derived = units.map((unit) => derive(unit, lineageOf(unit.id)));
  for (const { id, ownDigest } of derived) {
    const old = before.get(id)?.ownDigest;
    if (old === undefined) counts.created++;
    else counts[old === ownDigest ? 'unchanged' : 'updated']++;
  }

  const changed = derived.filter(
    (unit) => unit.derivedDigest !== before.get(unit.id)?.derivedDigest,
  );
  if (changed.length > 0) await store(write, changed, before);
  if (before.size > 0) await markStale(db, derived, before);
  return counts;
}

async function store(
  { db, pool }: Write,
  units: DerivedUnit[],
  before: Map<string, StoredState>,
): Promise<void> {
  const idsWhere = (
    test: (unit: DerivedUnit, old?: StoredState) => boolean | undefined,
  ): string[] => units.filter((unit) => test(unit, before.get(unit.id))).map(({ id }) => id);

  await storeArchives(db, units);
  await runInTurn(db, statementsFor(units));
  sweepSoon(pool, units.length);
  await withdraw(
    db,
    idsWhere(({ lineage }, old) => old?.isPublic && !lineage.isPublic),
  );
  await reinstate(
    db,
    idsWhere(({ lineage }, old) => !old?.isPublic && lineage.isPublic),
  );
  await queueTombstones(
    db,
    idsWhere(({ lineage }, old) => old?.isServed && !lineage.isServed),
  );
}

/** Small enough for the database to start on one while the next is being made. */
const LOT_SIZE = 125;

function* statementsFor(units: DerivedUnit[]): Generator<Sql> {
  // All at once, since a child may come before its parent.
  yield storingUnits(units);
  for (let start = 0; start < units.length; start += LOT_SIZE) {
    const lot = units.slice(start, start + LOT_SIZE);
    const shown = lot.filter(({ lineage }) => lineage.isPublic);
    if (shown.length > 0) yield indexingUnits(shown);
    const served = lot.filter(({ lineage }) => lineage.isServed);
    if (served.length > 0) yield queueingRecords(served);
  }
}

async function markStale(
  db: Transaction,
  units: DerivedUnit[],
  before: Map<string, StoredState>,
): Promise<void> {
  const ids = units.map(({ id }) => id);
  const parents = units
    .filter(({ id, lineage }) => before.has(id) && before.get(id)?.lineageDigest !== lineage.digest)
    .map(({ id }) => id);
  await run(
    db,
    sql`with fresh as (delete from stale_units where id = any(${ids}))
        insert into stale_units
        select id from units where parent_id = any(${parents}) and id <> all(${ids})
        on conflict do nothing`,
  );
}

/** Putting a stale unit again derives it anew, and marks its own children in turn. */
async function refreshStale(write: Write): Promise<void> {
  for (;;) {
    const taken = await rows<{ id: string }>(
      write.db,
      sql`delete from stale_units
          where id = any(array(select id from stale_units order by id limit ${BATCH_SIZE}))
          returning id`,
    );
    if (taken.length === 0) return;
    await refresh(
      write,
      taken.map(({ id }) => id),
    );
  }
}

async function refresh(write: Write, ids: string[]): Promise<void> {
  const { db } = write;
  await lockTrees(db, ids);
  await put(
    write,
    await rows<Unit>(db, sql`select ${ALL_COLUMNS} from units where id = any(${ids})`),
  );
}

async function remove(db: Transaction, ids: string[]): Promise<number> {
  if (ids.length === 0) return 0;
  await lockTrees(db, ids);
  const deepestFirst = sql`
    with recursive subtree as (
      select id, 0 as distance from units where id = any(${ids})
      union all
      select units.id, distance + 1 from subtree join units on units.parent_id = subtree.id
    )
    select id from subtree group by id order by max(distance) desc`;

  let count = 0;
  for await (const batch of batches<{ id: string }>(db, deepestFirst)) {
    const doomed = batch.map(({ id }) => id);
    await withdraw(db, doomed);
    await queueTombstones(db, doomed);
    count += await run(db, sql`delete from units where id = any(${doomed})`);
  }
  return count;
}
