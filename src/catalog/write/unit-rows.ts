import {
  rows,
  rowsOf,
  rowsWithLong,
  run,
  type Sql,
  sql,
  type Transaction,
} from '../../platform/sql.js';
import type { Unit } from '../unit.js';
import type { DerivedUnit } from './derive.js';

export interface StoredState {
  id: string;
  isPublic: boolean;
  isServed: boolean;
  ownDigest: string;
  derivedDigest: string;
  lineageDigest: string;
}

/**
 * Locks the top-level units of the trees that hold these units, so that one writer at a time
 * works in each. A unit may change trees while we wait, hence the loop.
 */
export async function lockTrees(db: Transaction, ids: string[]): Promise<void> {
  const rootIds = sql`select distinct root_id from units where id = any(${ids})`;
  for (;;) {
    const locked = await rows<{ id: string }>(
      db,
      sql`select id from units where id in (${rootIds}) order by id for no key update`,
    );
    const missed = await rows(
      db,
      sql`select from units where id in (${rootIds}) and id <> all(${locked.map(({ id }) => id)})`,
    );
    if (missed.length === 0) return;
  }
}

/** Keeps a source's rules from changing under a write that derives its units from them. */
export async function lockSources(db: Transaction, units: Unit[]): Promise<void> {
  const ids = [...new Set(units.flatMap(({ sourceId }) => sourceId ?? []))];
  if (ids.length > 0) await run(db, sql`select from sources where id = any(${ids}) for share`);
}

export async function loadStates(
  db: Transaction,
  ids: string[],
): Promise<Map<string, StoredState>> {
  const states = await rows<StoredState>(
    db,
    sql`select id, is_public as "isPublic", is_served as "isServed", own_digest as "ownDigest",
               derived_digest as "derivedDigest", lineage_digest as "lineageDigest"
        from units where id = any(${ids})`,
  );
  return new Map(states.map((state) => [state.id, state]));
}

export async function storeArchives(db: Transaction, units: DerivedUnit[]): Promise<void> {
  const archives = units.flatMap(({ lineage: { archiveId, effective, parent } }) =>
    effective.archive && effective.archive !== parent?.effective.archive
      ? [{ id: archiveId, name: effective.archive }]
      : [],
  );
  if (archives.length === 0) return;
  await run(
    db,
    sql`insert into archives (id, name)
        select distinct on (id) id, name from ${rowsOf(sql`archives`, archives)} order by id
        on conflict do nothing`,
  );
}

export function storingUnits(units: DerivedUnit[]): Sql {
  const batch = units.map((unit) => ({
    id: unit.id,
    parent_id: unit.parentId,
    position: unit.position,
    status: unit.status,
    source_id: unit.sourceId,
    internal: unit.internal,
    root_id: unit.lineage.rootId,
    depth: unit.lineage.depth,
    archive_id: unit.lineage.archiveId,
    is_public: unit.lineage.isPublic,
    is_served: unit.lineage.isServed,
    own_digest: unit.ownDigest,
    derived_digest: unit.derivedDigest,
    lineage_digest: unit.lineage.digest,
  }));
  const texts = units.map(({ json }) => json);
  const columns = sql`parent_id, position, status, source_id, internal, root_id, depth, archive_id,
                      is_public, is_served, own_digest, derived_digest, lineage_digest`;
  return sql`insert into units (id, description, ${columns})
             select id, long::jsonb, ${columns} from ${rowsWithLong(sql`units`, batch, texts)}
             on conflict (id) do update
             set (description, ${columns}) =
               (select description, ${columns} from (select excluded.*) as new)`;
}

/** Takes units out of the public catalogue: from the search index, and into the withdrawals. */
export async function withdraw(db: Transaction, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await run(
    db,
    sql`with hidden as (delete from search_entries where unit_id = any(${ids}) returning unit_id)
        insert into withdrawals (unit_id) select unit_id from hidden
        on conflict (unit_id) do update set withdrawn_at = excluded.withdrawn_at`,
  );
}

export async function reinstate(db: Transaction, ids: string[]): Promise<void> {
  if (ids.length > 0) await run(db, sql`delete from withdrawals where unit_id = any(${ids})`);
}
