import { type Db, inSnapshot, run, type Sql, sql } from '../../platform/sql.js';
import { findByCode } from './codes.js';
import { type Condition, conditionsOf, whereAll } from './condition.js';
import type { Criterion } from './criteria.js';
import { sampleTag } from './sample.js';

/** The units that meet some criteria. */
export interface Match {
  criteria: Criterion[];
  conditions: Condition[];
  /** Those whose reference code is what was typed. They match whatever their words. */
  byCode: string[];
  /** Where all their rows are in this snapshot, as a `tid[]`, once that is known. */
  places?: string;
}

/**
 * A snapshot for searching. The planner cannot tell how rare a combination of words is, so it is
 * held to the index, and to scans that give their rows in the same order each time.
 */
export function inSearch<T>(db: Db, read: (snapshot: Db) => Promise<T>): Promise<T> {
  return inSnapshot(db, async (snapshot) => {
    await run(
      snapshot,
      sql`set local enable_seqscan = off; set local synchronize_seqscans = off;
          set local max_parallel_workers_per_gather = 0; set local jit = off;
          set local work_mem = '32MB'`,
    );
    return read(snapshot);
  });
}

export async function findMatch(db: Db, criteria: Criterion[]): Promise<Match> {
  const coded =
    criteria.find((criterion) => criterion.kind === 'field' && criterion.name === 'code') ??
    criteria.find(({ kind }) => kind === 'words');
  const others = criteria.filter((criterion) => criterion !== coded).flatMap(conditionsOf);
  const byCode = coded && 'value' in coded ? await findByCode(db, coded.value, others) : [];
  return { criteria, conditions: criteria.flatMap(conditionsOf), byCode };
}

/** The `from` and `where` of a query over the matches, or over one in `rate` of them. */
export function fromMatches(
  { conditions, byCode, places }: Omit<Match, 'criteria'>,
  rate = 1,
): Sql {
  if (places) return sql`from search_entries where ctid = any(${places}::tid[])`;
  if (rate > 1) return sql`from search_entries where ${whereAll([...conditions, sampleTag(rate)])}`;
  const orByCode = byCode.length > 0 ? sql`or unit_id = any(${byCode})` : sql``;
  return sql`from search_entries where (${whereAll(conditions)} ${orByCode})`;
}
