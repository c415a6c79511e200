import { findByCode } from '../../catalog/search/codes.js';
import { rows, run, sql, type Transaction } from '../../platform/sql.js';

/** Each takes a few queries, which a sheet of nothing but wrong codes would make endless. */
const MOST_LOOSE_CODES = 20_000;

const UNSETTLED = sql`fault is null and unit_id is null and url is null`;

/** Finds the description that each staged row names, by its id or else by its reference code. */
export async function settleTargets(db: Transaction): Promise<void> {
  await run(
    db,
    sql`update staged_aliases set fault = 'unknown'
        where unit_id is not null and fault is null
          and not exists (select from units where id = unit_id)
          and not exists (select from withdrawals where withdrawals.unit_id = staged_aliases.unit_id)`,
  );
  await run(
    db,
    sql`update staged_aliases set unit_id = lower(new)
        where ${UNSETTLED}
          and lower(new) in (select id from units union all select unit_id from withdrawals)`,
  );
  await run(
    db,
    sql`update staged_aliases
        set unit_id = id, fault = case when namesakes > 1 then 'ambiguous' end
        from (
          select code, min(id) as id, count(*) as namesakes
          from (select distinct new as code from staged_aliases where ${UNSETTLED}) as codes
          join units on source_id is null and description ->> 'referenceCode' = code
            and left(description ->> 'referenceCode', 100) = left(code, 100)
          group by code
        ) as found
        where ${UNSETTLED} and new = code`,
  );
  await settleLooseCodes(db);
  await run(db, sql`update staged_aliases set fault = 'unknown' where ${UNSETTLED}`);
}

/** As the search finds them: full codes, other separators, and harvested descriptions. */
async function settleLooseCodes(db: Transaction): Promise<void> {
  const codes = await rows<{ code: string }>(
    db,
    sql`select new as code from staged_aliases where ${UNSETTLED}
        group by new order by min(number) limit ${MOST_LOOSE_CODES}`,
  );
  const found: object[] = [];
  for (const { code } of codes) {
    const [id, namesake] = await findByCode(db, code, []);
    if (id) found.push({ code, id, verdict: namesake && 'ambiguous' });
  }
  if (found.length === 0) return;
  await run(
    db,
    sql`update staged_aliases set unit_id = id, fault = verdict
        from json_to_recordset(${JSON.stringify(found)}) as found (code text, id text, verdict text)
        where ${UNSETTLED} and new = code`,
  );
}
