import { allOf, type Db, firstRow, inSnapshot, rows, sql } from '../platform/sql.js';
import type { Message } from '../platform/wording.js';
import { readOriginal } from './store/originals.js';

export const RECORD_FILTERS = ['all', 'setAside', 'held'] as const;

const CONDITIONS = {
  all: sql`(is_live or problem is not null)`,
  setAside: sql`problem is not null`,
  held: sql`absence = 'held'`,
};
type RecordFilter = (typeof RECORD_FILTERS)[number];

export async function countBySource(db: Db, filter: RecordFilter): Promise<Map<number, number>> {
  const counts = await rows<{ id: number; count: number }>(
    db,
    sql`select source_id as id, count(*)::integer from source_records
        where ${CONDITIONS[filter]} group by source_id`,
  );
  return new Map(counts.map(({ id, count }) => [id, count]));
}

/** A harvested record, as the admin shows it. Its id is that of its unit. */
export interface KeptRecord {
  id: string;
  sourceId: number;
  identifier: string;
  datestamp: string;
  harvestedAt: Date;
  isPublic: boolean | null;
  title: string | null;
  problem: Message | null;
  absence: 'held' | 'kept' | null;
}

const KEPT_RECORDS = sql`
  select unit_id as id, source_records.source_id as "sourceId", identifier, datestamp, problem,
         absence, harvested_at as "harvestedAt", is_public as "isPublic",
         description ->> 'title' as title
  from source_records left join units on units.id = unit_id`;

interface RecordQuery {
  filter: RecordFilter;
  /** Part of an identifier or a title. */
  text: string;
  /** The last identifier of the page before. */
  after: string;
  limit: number;
}

export function listKeptRecords(
  db: Db,
  sourceId: number,
  { filter, text, after, limit }: RecordQuery,
): Promise<KeptRecord[]> {
  const conditions = allOf(
    sql`source_records.source_id = ${sourceId} and identifier > ${after}`,
    CONDITIONS[filter],
    text !== '' &&
      sql`strpos(lower(concat(identifier, ' ', description ->> 'title')), lower(${text})) > 0`,
  );
  return rows(db, sql`${KEPT_RECORDS} where ${conditions} order by identifier limit ${limit}`);
}

/** The record that a unit came in: its own, or that of its finding aid. */
export function findKeptRecord(db: Db, unitId: string): Promise<KeptRecord | undefined> {
  return firstRow(
    db,
    sql`${KEPT_RECORDS}
        where unit_id in (${unitId}, (select root_id from units where id = ${unitId}))
          and ${CONDITIONS.all}
        order by unit_id <> ${unitId} limit 1`,
  );
}

/** A record's XML, all of one version even if a harvest replaces it meanwhile. */
export function withOriginal<T>(
  db: Db,
  id: string,
  read: (xml: AsyncIterable<Buffer>) => Promise<T>,
): Promise<T> {
  return inSnapshot(db, (snapshot) => read(readOriginal(snapshot, id)));
}
