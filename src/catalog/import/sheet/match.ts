import { FileRefusal } from '../../../formats/notice.js';
import {
  firstRow,
  oneRow,
  rows,
  run,
  type Sql,
  sql,
  type Transaction,
} from '../../../platform/sql.js';
import { type Pairing, pairByKey } from '../../trees/pair-by-key.js';
import { pairByPlace } from '../../trees/pair-by-place.js';
import { noticeAt, type RowPlace, type StagedSheet } from './stage.js';
import { OWN_ROWS } from './versions.js';

/** Matches the rows whose id is a unit's own, as in an export, and lists them in `known_rows`. */
export async function matchById(
  db: Transaction,
  sheet: StagedSheet,
  isCopy: boolean,
): Promise<void> {
  await run(
    db,
    sql`create temporary table if not exists known_rows (number integer primary key)
        on commit delete rows`,
  );
  if (isCopy) return;
  const known = sql`
    select number, inventory, "row", unit.*
    from staged_rows cross join lateral (
      select id as unit_id, source_id from units where units.id = staged_rows.id offset 0
    ) as unit
    where length(staged_rows.id) = 12`;
  const harvested = await rows<RowPlace>(
    db,
    sql`select * from (${known}) as known where source_id is not null order by number limit 5`,
  );
  if (harvested.length > 0) {
    throw new FileRefusal(...harvested.map((row) => noticeAt(sheet, row, 'sheets.row.harvested')));
  }
  await run(
    db,
    sql`with matched as (
          insert into matches select number, unit_id from (${known}) as known
          on conflict do nothing returning number
        )
        insert into known_rows select number from matched`,
  );
  await run(db, sql`analyze known_rows`);
}

/** Why two sheets are taken for versions of one: the user says so, their name, or their rows alone. */
export type Grounds = 'declared' | 'sameFile' | 'likeness';

/** Fills `matches` with the unit that each row was in the last version of its sheet. */
export async function matchRows(
  db: Transaction,
  sheetId: string,
  deepest: number,
  grounds: Grounds,
): Promise<void> {
  await run(db, sql`insert into matches values (0, ${sheetId})`);
  const { known, ...sizes } = await oneRow<{ known: number; old: number; new: number }>(
    db,
    sql`select count(*)::integer as known, count(*) filter (where is_present)::integer as old,
               (select count(*)::integer from ${OWN_ROWS} as own) as new
        from outlines where root_id = ${sheetId}`,
  );
  const depths = Array.from({ length: deepest }, (_, index) => index + 1);
  let paired = 0;
  const isDone = (): boolean => paired >= Math.min(known, sizes.new);
  const isVouchedFor = grounds !== 'likeness';
  /** Until then an id or a code may be a coincidence. */
  const isMostlySame = (): boolean =>
    grounds === 'declared' || 2 * paired + Number(isVouchedFor) > Math.min(sizes.old, sizes.new);

  async function pair(keys: Sql[], pairing: Pairing = {}): Promise<void> {
    for (const key of keys) if (!isDone()) paired += await pairByKey(db, sheetId, key, pairing);
  }
  const pairUnchanged = (depth: number): Promise<void> =>
    pair([sql`concat(xml_id, content)`, sql`content`], { depth, inOrder: true, withAbsent: true });

  await run(db, sql`analyze staged_outline`);
  for (const depth of depths) await pairUnchanged(depth);
  await pair([sql`xml_id || content`, sql`content`], { withAbsent: true });
  await pair([sql`code || title`, sql`xml_id || title`]);
  if (!isDone()) paired += await pairOnlyTops(db, sheetId);

  const hasLastingIds = !(await isRenumbered(db));
  if (isVouchedFor || isMostlySame()) await pair([sql`xml_id || code`, sql`xml_id || rest`]);
  if (hasLastingIds && isMostlySame()) await pair([sql`xml_id`]);
  if (hasLastingIds && isVouchedFor) await pair([sql`case when code is null then xml_id end`]);

  // Where rows have ids that last, a title says nothing.
  const unless = (key: Sql): Sql =>
    sql`case when xml_id is null or ${!hasLastingIds} then ${key} end`;
  const isLoose =
    !hasLastingIds ||
    !(await firstRow(db, sql`select from staged_rows where id is not null limit 1`));
  for (const depth of depths) {
    await pairUnchanged(depth);
    await pair([sql`code || title`, unless(sql`title || dates`), unless(sql`title`)], { depth });
    if (isVouchedFor || isMostlySame()) await pair([unless(sql`code`)], { depth });
    if (isLoose && !isDone()) paired += await pairByPlace(db, depth, sheetId);
  }
}

/** Two versions of a sheet that have one top each, with rows beneath it, have the same one. */
function pairOnlyTops(db: Transaction, sheetId: string): Promise<number> {
  return run(
    db,
    sql`insert into matches
        select number, unit_id
        from (
          select min(number) as number from staged_outline where depth = 1 having count(*) = 1
        ) as new, (
          select min(unit_id) as unit_id from outlines
          where root_id = ${sheetId} and parent_id = root_id and is_present having count(*) = 1
        ) as old
        where number in (select parent_number from staged_outline where depth = 2)
          and unit_id in (select parent_id from outlines where root_id = ${sheetId} and is_present)
          and not exists (
            select from matches join outlines using (unit_id) join staged_outline as staged using (number)
            where root_id = ${sheetId} and staged.depth = 1
          )
        on conflict do nothing`,
  );
}

/** Whoever inserts a row often numbers them all again, which the matches so far show. */
async function isRenumbered(db: Transaction): Promise<boolean> {
  const renumbered = await firstRow(
    db,
    sql`select from matches join ${OWN_ROWS} as new using (number) join outlines as old using (unit_id)
        where new.xml_id is distinct from old.xml_id limit 1`,
  );
  return renumbered !== undefined;
}
