import { FONDS_RANK, ITEM_RANK } from '../../../formats/inventory/ranks.js';
import type { Notices } from '../../../formats/notice.js';
import { run, sql, type Transaction } from '../../../platform/sql.js';
import { isOfItsArchive, unitsWithCode } from './named-parents.js';
import { inferring, type StagedSheet } from './stage.js';

/**
 * In a table that names no parents, a row is part of the one whose code its own extends, or else
 * of the last one above it with a wider level. Rows that the catalogue knows by id stay put.
 */
export async function inferParents(
  db: Transaction,
  sheet: StagedSheet,
  notices: Notices,
): Promise<void> {
  if (inferring(sheet).length === 0) return;
  const isInferred = sql`
    own.inventory = any(${inferring(sheet)}::integer[])
    and not exists (select from matches where matches.number = own.number)`;

  // Under the fonds MOL, the file MOL/0007 may still belong to the series above it, MOL/S1.
  // It does if no code at all extends that of the series.
  const placed = await run(
    db,
    sql`with codes as materialized (
          select code, min(number) as number, min(rank) as rank, min(top) as top, count(*) as sharers
          from staged_rows where code is not null group by code
        ), by_code as materialized (
          select distinct on (own.number) own.number, codes.rank, codes.top,
                 case when sharers = 1 then codes.number end as parent_number
          from staged_rows as own
          cross join unnest(prefix_keys) with ordinality as prefix (code, place)
          join codes on codes.code = prefix.code
          where coalesce(
            codes.rank < own.rank
              or codes.rank = own.rank and own.rank not in (${FONDS_RANK}, ${ITEM_RANK}),
            true
          )
          order by own.number, place
        ), chosen as (
          select own.number,
                 case when above.rank > by_code.rank and above.top = by_code.top and extended.number is null
                      then own.above else coalesce(by_code.parent_number, own.above) end as parent_number
          from staged_rows as own
          left join by_code using (number)
          left join staged_rows as above on above.number = own.above
          left join (select distinct parent_number as number from by_code) as extended
            on extended.number = own.above
          where ${isInferred}
        )
        update staged_rows set parent_number = chosen.parent_number from chosen
        where staged_rows.number = chosen.number and chosen.parent_number is not null`,
  );
  if (placed > 0) notices.add({ key: 'sheets.parent.inferred', values: { count: placed } });

  // A bare number, such as the 1 of 1.2, is too common a code to go by.
  await run(
    db,
    sql`with loose as materialized (
          select number, code, place
          from (
            select number, prefixes, prefix_keys from staged_rows as own
            where ${isInferred} and parent_number is null and (rank is null or rank > ${FONDS_RANK})
          ) as own
          cross join unnest(prefixes, prefix_keys) with ordinality as prefix (code, key, place)
          where code ~ '[A-Za-z]' and not exists (select from staged_rows where staged_rows.code = key)
        ), found as materialized (
          select code, array(${unitsWithCode(sql`codes.code`)} limit 2) as ids
          from (select distinct code from loose) as codes
        ), chosen as (
          select distinct on (number) number, ids from loose join found using (code)
          where cardinality(ids) > 0 order by number, place
        )
        update staged_rows set anchor_id = ids[1] from chosen
        where staged_rows.number = chosen.number and cardinality(ids) = 1
          and ${isOfItsArchive(sql`ids[1]`)}`,
  );
}
