import { excerpt, type Notice } from '../../formats/notice.js';
import { type Db, oneRow, rows, run, sql, type Transaction } from '../../platform/sql.js';
import type { AliasRow } from './rows.js';
import { stageAliases, type Surroundings } from './stage.js';
import { settleTargets } from './targets.js';

export interface AliasOptions extends Surroundings {
  /** Whether a row may change an alias that exists. */
  replace?: boolean;
  dryRun?: boolean;
}

export interface AliasReport {
  created: number;
  updated: number;
  unchanged: number;
  rejected: number;
  /** Why the first of the rejected rows were. */
  notices: Notice[];
  /** The first of the outside hosts that it leads to, for the administrator to know again. */
  sites: string[];
}

const MOST_NOTICES = 1000;
const MOST_SITES = 20;

/** Loads every sound row in one transaction, and reports the others. */
export async function importAliases(
  pool: Db,
  given: AsyncIterable<AliasRow> | AliasRow[],
  options: AliasOptions,
): Promise<AliasReport> {
  return pool.transaction(async (db) => {
    const hosts = await stageAliases(db, given, options);
    await settleTargets(db);
    // Two imports at once could each add half of a loop. Readers are not held up.
    await run(db, sql`lock table aliases in share row exclusive mode`);
    await markConflicts(db, options.replace === true);
    await markLoops(db, hosts);

    const report = await reportOn(db);
    if (!options.dryRun) await store(db, report);
    return report;
  });
}

const DIFFERS = sql`(known.unit_id, known.url) is distinct from (staged.unit_id, staged.url)`;

async function markConflicts(db: Transaction, mayReplace: boolean): Promise<void> {
  await run(
    db,
    sql`update staged_aliases as staged
        set fault = case when ${DIFFERS} then 'conflict' else 'repeated' end,
            other = coalesce(known."row", known.number)
        from (
          select key, min(number) as number from staged_aliases where fault is null
          group by key having count(*) > 1
        ) as first
        join staged_aliases as known using (key, number)
        where staged.key = first.key and staged.number > first.number and staged.fault is null`,
  );
  if (mayReplace) return;
  await run(
    db,
    sql`update staged_aliases as staged set fault = 'taken', other = coalesce(known.url, known.unit_id)
        from aliases as known where known.key = staged.key and fault is null and ${DIFFERS}`,
  );
}

/** No alias may lead to an address here that is itself an alias. */
async function markLoops(db: Transaction, hosts: string[]): Promise<void> {
  await run(
    db,
    sql`update staged_aliases as staged set fault = 'loop'
        where fault is null and url_key is not null and host = any(${hosts})
          and url_key in (select key from staged_aliases union all select key from aliases)`,
  );
}

async function reportOn(db: Transaction): Promise<AliasReport> {
  const isRejected = sql`fault <> 'repeated'`;
  const counts = await oneRow<Omit<AliasReport, 'notices' | 'sites'>>(
    db,
    sql`select count(*) filter (where fault is null and known.key is null)::integer as created,
               count(known.key) filter (where fault is null and ${DIFFERS})::integer as updated,
               count(*) filter (
                 where fault = 'repeated' or fault is null and not ${DIFFERS}
               )::integer as unchanged,
               count(*) filter (where ${isRejected})::integer as rejected
        from staged_aliases as staged left join aliases as known using (key)`,
  );
  const faults = await rows<{
    worksheet: string | null;
    row: number | null;
    old: string;
    new: string;
    fault: string;
    other: string | null;
  }>(
    db,
    sql`select worksheet, "row", old, new, fault, other from staged_aliases where ${isRejected}
        order by number limit ${MOST_NOTICES}`,
  );
  const notices = faults.map(({ worksheet, row, fault, other, ...alias }): Notice => ({
    key: `links.rows.${fault}`,
    values: { old: excerpt(alias.old), new: excerpt(alias.new), other: excerpt(other ?? '') },
    worksheet: worksheet ?? undefined,
    row: row ?? undefined,
  }));
  const more = counts.rejected - notices.length;
  if (more > 0) notices.push({ key: 'importer.more', values: { count: more } });

  const sites = await rows<{ host: string }>(
    db,
    sql`select distinct host from staged_aliases where fault is null and host <> ''
        order by host limit ${MOST_SITES}`,
  );
  return { ...counts, notices, sites: sites.map(({ host }) => host) };
}

async function store(db: Transaction, { created, updated }: AliasReport): Promise<void> {
  if (updated > 0) {
    await run(
      db,
      sql`update aliases as known set old = staged.old, unit_id = staged.unit_id, url = staged.url
          from staged_aliases as staged where known.key = staged.key and fault is null and ${DIFFERS}`,
    );
  }
  if (created === 0) return;
  await run(
    db,
    sql`insert into aliases
        select key, old, unit_id, url from staged_aliases as staged
        where fault is null and not exists (select from aliases where aliases.key = staged.key)
        order by key`,
  );
  if (created > 1) await run(db, sql`analyze aliases`);
}
