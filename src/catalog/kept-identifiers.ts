import { Refusal } from '../platform/refusal.js';
import {
  batches,
  type Db,
  oneRow,
  prepared,
  rows,
  rowsOf,
  run,
  type Sql,
  sql,
  type Transaction,
} from '../platform/sql.js';
import { takeDatestamp } from './clock.js';
import { mintId } from './ids.js';

/*
 * A unit may be served under the OAI identifier that an earlier system gave it. Once kept, an
 * identifier is that unit's for ever. If the unit's own may have gone out before, that one passes
 * to a tombstone with an id of its own, so that harvesters drop it.
 */

export const KEEPS_IDENTIFIERS = sql`exists (select from kept_identifiers)`;

export async function keepsIdentifiers(db: Db): Promise<boolean> {
  return (await oneRow<{ keeps: boolean }>(db, sql`select ${KEEPS_IDENTIFIERS} as keeps`)).keeps;
}

const WELL_FORMED = "^oai:([A-Za-z0-9_.!~*'();/?:@&=+$,-]|%[0-9A-Fa-f]{2})+$";

interface Kept {
  unit_id: string;
  identifier: string;
}

/** The identifiers that these units keep, by id. */
export async function findKeptIdentifiers(db: Db, ids: string[]): Promise<Map<string, string>> {
  const kept = await rows<Kept>(
    db,
    prepared(sql`select * from kept_identifiers where unit_id = any(${ids})`),
  );
  return new Map(kept.map(({ unit_id, identifier }) => [unit_id, identifier]));
}

/** The units that keep these identifiers, by identifier. */
export async function findKeptUnits(db: Db, identifiers: string[]): Promise<Map<string, string>> {
  if (identifiers.length === 0) return new Map();
  const kept = await rows<Kept>(
    db,
    sql`select * from kept_identifiers where identifier = any(${identifiers})`,
  );
  return new Map(kept.map(({ unit_id, identifier }) => [identifier, unit_id]));
}

export interface Keeping {
  /** The units that take an old identifier. */
  kept: number;
  /** Those of them whose own may have gone out. */
  retired: number;
}

export interface KeepOptions {
  /** Gives the start of our own identifiers, or nothing if none has ever gone out. */
  servedPrefix: (db: Db) => Promise<string | undefined>;
  /** Whether identifiers that may have gone out are to be announced as deleted. */
  mayRetire?: boolean;
}

/** One identifier for each unit that keeps none, unless it is or might be another's. */
function chosenAmong(candidates: Sql): Sql {
  return sql`
    select unit_id, min(identifier) as identifier,
           exists (select from records where records.unit_id = sole.unit_id) as has_records
    from (
      select min(unit_id) as unit_id, identifier collate "C" from (${candidates}) as candidate
      where identifier ~ ${WELL_FORMED}
      group by 2 having count(distinct unit_id) = 1
    ) as sole
    where not exists (select from kept_identifiers as kept where kept.unit_id = sole.unit_id)
      and not exists (select from kept_identifiers as kept where kept.identifier = sole.identifier)
      and not exists (select from units where id = split_part(identifier, ':', 3))
      and not exists (select from records where records.unit_id = split_part(identifier, ':', 3))
    group by unit_id`;
}

function countsOf(db: Db, chosen: Sql, hasServed: boolean): Promise<Keeping> {
  return oneRow<Keeping>(
    db,
    sql`select count(*)::integer as kept,
               count(*) filter (where has_records and ${hasServed})::integer as retired
        from (${chosen}) as chosen`,
  );
}

/** What `keepIdentifiers` would do. */
export async function previewKeeping(db: Db, candidates: Sql, how: KeepOptions): Promise<Keeping> {
  return countsOf(db, chosenAmong(candidates), (await how.servedPrefix(db)) !== undefined);
}

/** `candidates` has `unit_id` and `identifier`. */
export function keepIdentifiers(pool: Db, candidates: Sql, how: KeepOptions): Promise<Keeping> {
  return pool.transaction(async (db) => {
    // Holds back writers, and the reply that would be the first to carry an identifier.
    await run(db, sql`lock table records in exclusive mode`);
    await run(db, sql`lock table settings in share mode`);
    const prefix = await how.servedPrefix(db);
    await run(
      db,
      sql`create temporary table chosen (
            unit_id text collate "C" primary key, identifier text, has_records boolean
          ) on commit drop`,
    );
    await run(db, sql`insert into chosen ${chosenAmong(candidates)}`);
    await run(db, sql`analyze chosen`);
    const counts = await countsOf(db, sql`select * from chosen`, prefix !== undefined);
    if (counts.retired > 0 && !how.mayRetire) {
      throw new Refusal('links.refusals.wentOut', { count: counts.retired });
    }
    if (counts.kept === 0) return counts;

    await run(db, sql`insert into kept_identifiers select unit_id, identifier from chosen`);
    const datestamp = await takeDatestamp(db);
    if (prefix) await retire(db, prefix, datestamp);
    // A record names its parent, so it changes when its parent's identifier does.
    for (const column of [sql`unit_id`, sql`parent_id`]) {
      await run(
        db,
        sql`update records set datestamp = ${datestamp}
            where ${column} in (select unit_id from chosen) and datestamp <> ${datestamp}`,
      );
    }
    return counts;
  });
}

async function retire(db: Transaction, prefix: string, datestamp: Date): Promise<void> {
  const served = sql`select unit_id as id from chosen where has_records`;
  for await (const batch of batches<{ id: string }>(db, served)) {
    const heirs = batch.map(({ id }) => ({ unit_id: mintId(), identifier: prefix + id }));
    await run(
      db,
      sql`with heirs as (
            insert into kept_identifiers select * from ${rowsOf(sql`kept_identifiers`, heirs)}
            returning unit_id as heir, split_part(identifier, ':', 3) as id
          )
          insert into records (prefix, unit_id, datestamp, archive_set, fonds_set, level_set)
          select prefix, heir, ${datestamp}, archive_set, fonds_set, level_set
          from heirs join records on unit_id = id`,
    );
  }
}

/** How many live descriptions keep an old identifier. */
export async function countKept(db: Db): Promise<number> {
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from kept_identifiers join units on id = unit_id`,
  );
  return total;
}
