import { FONDS_RANK } from '../../../formats/inventory/ranks.js';
import { excerpt, Notices } from '../../../formats/notice.js';
import { batches, run, type Sql, sql, type Transaction } from '../../../platform/sql.js';
import { noticeAt, type RowPlace, type StagedSheet } from './stage.js';

const IS_LOOSE = sql`parent_number is null and anchor_id is null`;

/** The local units with this code, as `id`. */
export function unitsWithCode(code: Sql): Sql {
  return sql`
    select id from units
    where source_id is null and description ->> 'referenceCode' is not null
      and left(description ->> 'referenceCode', 100) = left(${code}, 100) collate "default"
      and description ->> 'referenceCode' = ${code} collate "default"`;
}

/** A parent that is only guessed at must not be of another archive than the staged row names. */
export function isOfItsArchive(unitId: Sql): Sql {
  return sql`coalesce(
    (select archive_id from units where id = ${unitId}) = coalesce(
      (select archive_id from archive_names where name_id = staged_rows.archive_id),
      staged_rows.archive_id
    ),
    true
  )`;
}

function unitWithId(id: Sql): Sql {
  return sql`select id from units where id = ${id} and source_id is null`;
}

function unitsOnceCalled(kind: string, value: Sql): Sql {
  return sql`select unit_id from former_identifiers
             where kind = ${kind} and value = ${value} and (select true from units where id = unit_id)`;
}

/** Finds the parents that rows name: in their table, in the rest of the file, or in the catalogue. */
export async function findNamedParents(
  db: Transaction,
  sheet: StagedSheet,
  notices: Notices,
): Promise<void> {
  /** `named` is what a row calls its parent, and `own` what that one calls itself. */
  const inFile = (named: Sql, own: Sql): Promise<number> =>
    run(
      db,
      sql`update staged_rows set parent_number = found.number
          from (
            select ${own} as name, min(number) as number from staged_rows group by 1 having count(*) = 1
          ) as found
          where ${IS_LOOSE} and found.name = ${named}`,
    );
  const inCatalogue = (named: Sql, find: (name: Sql) => Sql, only = sql`true`): Promise<number> =>
    run(
      db,
      sql`with names as materialized (
            select distinct ${named} as name from staged_rows where ${IS_LOOSE} and ${named} is not null
          ), found as materialized (
            select name, array(${find(sql`name`)} limit 2) as ids from names
          )
          update staged_rows set anchor_id = ids[1] from found
          where ${IS_LOOSE} and ${only} and name = ${named} and cardinality(ids) = 1`,
    );
  const withSlug = (slug: Sql): Sql => unitsOnceCalled('slug', slug);

  // As in AtoM, a slug wins over an id.
  await inFile(sql`parent_slug`, sql`slug`);
  for (const find of [withSlug, unitWithId, unitsWithCode])
    await inCatalogue(sql`parent_slug`, find);
  await inFile(sql`inventory || ' ' || parent`, sql`inventory || ' ' || id`);
  if (sheet.inventories.length > 1) await inFile(sql`parent`, sql`id`);
  await inFile(sql`parent_code_key`, sql`code`);
  await inCatalogue(sql`parent`, unitWithId);
  await inCatalogue(sql`parent_code`, unitsWithCode, NO_SUCH_CODE_HERE);
  await inCatalogue(sql`parent`, withSlug);
  // An inventory may come in several files. AtoM gives some fonds the id of its own root for a parent.
  const isPart = sql`(rank is null or rank > ${FONDS_RANK}) and ${NO_SUCH_CODE_HERE}
                     and ${isOfItsArchive(sql`ids[1]`)}`;
  await inCatalogue(sql`parent`, (id) => unitsOnceCalled('legacyId', id), isPart);

  await tellOfLooseRows(db, sheet, notices);
}

const NO_SUCH_CODE_HERE = sql`not exists (
  select from staged_rows as other where other.code = staged_rows.parent_code_key
)`;

interface Loose extends RowPlace {
  name: string;
  isAmbiguous: boolean;
}

async function tellOfLooseRows(
  db: Transaction,
  sheet: StagedSheet,
  notices: Notices,
): Promise<void> {
  // Some programs write 0 for no parent.
  const loose = sql`
    select inventory, "row", coalesce(parent_slug, parent_code) as name,
           codes.code is not null as "isAmbiguous"
    from staged_rows
    left join (select distinct code from staged_rows) as codes on codes.code = parent_code_key
    where ${IS_LOOSE} and coalesce(parent_slug, parent_code) <> '0' order by number`;
  const faults = new Notices();
  for await (const batch of batches<Loose>(db, loose)) {
    for (const row of batch) {
      const values = { value: excerpt(row.name) };
      if (row.isAmbiguous) faults.add(noticeAt(sheet, row, 'sheets.parent.ambiguous', values));
      else notices.add(noticeAt(sheet, row, 'sheets.parent.unknown', values));
    }
  }
  faults.refuseIfAny();
}
