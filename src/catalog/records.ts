import type { OriginDescription } from '../oai/provenance.js';
import {
  allOf,
  type Db,
  literal,
  oneRow,
  prepared,
  rows,
  run,
  type Sql,
  sql,
} from '../platform/sql.js';
import { takeDatestamp } from './clock.js';
import { PROVENANCE } from './served.js';

/** What is kept of a record that is, or once was, served in one format. */
export interface StoredRecord {
  prefix: string;
  id: string;
  parentId: string | null;
  /** As the protocol writes it. */
  datestamp: string;
  isDeleted: boolean;
  archiveSet: string;
  fondsSet: string;
  levelSet: string | null;
  xml: string | null;
  /** Of a harvested record that is passed on. */
  provenance: OriginDescription[] | null;
}

export interface RecordFilter {
  prefix: string;
  from?: Date;
  until?: Date;
  /** A `level` of true stands for any. */
  set?: { archive?: string; fonds?: string; level?: string | true };
}

/** A place in a list, which runs through the live records and then the tombstones, oldest first. */
export type RecordKey = Pick<StoredRecord, 'isDeleted' | 'datestamp' | 'id'>;

function columns(withXml: boolean): Sql {
  return sql`prefix, unit_id as id, parent_id as "parentId", is_deleted as "isDeleted",
             to_char(datestamp at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS"Z"') as datestamp,
             archive_set as "archiveSet", fonds_set as "fondsSet", level_set as "levelSet",
             ${withXml ? sql`xml` : sql`null`} as xml,
             ${withXml ? PROVENANCE : sql`null`} as provenance`;
}

function matching({ prefix, from, until, set = {} }: RecordFilter): Sql {
  return allOf(
    sql`prefix = ${prefix}`,
    from && sql`datestamp >= ${from}`,
    until && sql`datestamp <= ${until}`,
    set.archive !== undefined && sql`archive_set = ${set.archive}`,
    set.fonds !== undefined && sql`fonds_set = ${set.fonds}`,
    set.level === true && sql`level_set is not null`,
    typeof set.level === 'string' && sql`level_set = ${set.level}`,
  );
}

export async function listRecords(
  db: Db,
  filter: RecordFilter,
  { after, limit, withXml }: { after?: RecordKey; limit: number; withXml: boolean },
): Promise<StoredRecord[]> {
  function stretch(isDeleted: boolean, most: number): Promise<StoredRecord[]> {
    const key = after?.isDeleted === isDeleted ? after : undefined;
    // The key is past `from` already, and alone it lets the index scan start at the right row.
    const conditions = allOf(
      matching(key ? { ...filter, from: undefined } : filter),
      sql`is_deleted = ${literal(isDeleted)}`,
      key && sql`(datestamp, unit_id) > (${key.datestamp}, ${key.id})`,
    );
    const query = sql`select ${columns(withXml)} from records where ${conditions}
                      order by records.datestamp, unit_id limit ${literal(most)}`;
    // Only a whole page keeps its wording, and the best index for a set depends on its size.
    return rows<StoredRecord>(db, most === limit && !filter.set ? prepared(query) : query);
  }

  const live = after?.isDeleted ? [] : await stretch(false, limit);
  return live.length === limit ? live : [...live, ...(await stretch(true, limit - live.length))];
}

export async function countRecords(db: Db, filter: RecordFilter): Promise<number> {
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from records
        where ${matching(filter)} and is_deleted in (false, true)`,
  );
  return total;
}

/** A unit's record in each format that it has ever been served in. */
export function findRecords(db: Db, id: string): Promise<StoredRecord[]> {
  return rows<StoredRecord>(db, sql`select ${columns(true)} from records where unit_id = ${id}`);
}

export async function earliestDatestamp(db: Db, prefixes: string[]): Promise<Date | undefined> {
  const { earliest } = await oneRow<{ earliest: Date | null }>(
    db,
    sql`select min((
          select min(datestamp) from records
          where records.prefix = formats.prefix and records.is_deleted = states.is_deleted
        )) as earliest
        from unnest(${prefixes}::text[]) as formats (prefix),
             unnest(array[false, true]) as states (is_deleted)`,
  );
  return earliest ?? undefined;
}

/** For a change to every record that comes from outside the catalogue, such as a new address. */
export async function restampAll(db: Db): Promise<void> {
  await db.transaction(async (transaction) => {
    await run(transaction, sql`lock table records in exclusive mode`);
    const datestamp = await takeDatestamp(transaction);
    await run(transaction, sql`update records set datestamp = ${datestamp} where not is_deleted`);
  });
}
