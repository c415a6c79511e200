import { withTranslation } from '../../../formats/inventory/translation.js';
import { excerpt, Notices } from '../../../formats/notice.js';
import { batches, rowsOf, run, sql, type Transaction } from '../../../platform/sql.js';
import { loadStaged } from '../../trees/stage.js';
import { inferring, noticeAt, type RowPlace, type StagedSheet } from './stage.js';

interface Repeat extends RowPlace {
  number: number;
  id: string;
  firstNumber: number;
  firstRow: number;
  isTranslation: boolean;
}

const REPEATS = sql`
  select * from (
    select number, inventory, "row", id,
           first_value(number) over same_id as "firstNumber",
           first_value("row") over same_id as "firstRow",
           culture is not null
             and row_number() over (partition by inventory, id, culture order by number) = 1
             as "isTranslation"
    from staged_rows where id is not null
    window same_id as (partition by inventory, id order by number)
  ) as rows
  where number <> "firstNumber" order by number`;

/** A row with an earlier one's id translates it, if its culture is another. Any other is refused. */
export async function joinTranslations(
  db: Transaction,
  sheet: StagedSheet,
  notices: Notices,
): Promise<void> {
  const faults = new Notices();
  for await (const repeats of batches<Repeat>(db, REPEATS)) {
    for (const repeat of repeats.filter(({ isTranslation }) => !isTranslation)) {
      const values = { value: excerpt(repeat.id), row: repeat.firstRow };
      faults.add(noticeAt(sheet, repeat, 'sheets.row.repeatedId', values));
    }
    const translations = repeats.filter(({ isTranslation }) => isTranslation);
    await join(db, sheet, translations, notices);
    sheet.size -= translations.length;
  }
  faults.refuseIfAny();
}

async function join(
  db: Transaction,
  sheet: StagedSheet,
  translations: Repeat[],
  notices: Notices,
): Promise<void> {
  const numbers = translations.map(({ number }) => number);
  const firsts = [...new Set(translations.map(({ firstNumber }) => firstNumber))];
  const contents = await loadStaged(db, [...numbers, ...firsts]);

  for (const repeat of translations) {
    const [first, own] = [contents.get(repeat.firstNumber), contents.get(repeat.number)];
    if (!first || !own) continue;
    const { description, ignored } = withTranslation(first.description, own.description);
    first.description = description;
    const covered = sheet.inventories[repeat.inventory]?.covered;
    const columns = ignored.map((element) => covered?.get(element) ?? element).join(', ');
    const key = columns ? 'sheets.row.translatesInPart' : 'sheets.row.translates';
    notices.add(noticeAt(sheet, repeat, key, { row: repeat.firstRow, columns }));
  }

  const joined = firsts.map((number) => ({ number, content: contents.get(number) }));
  await run(
    db,
    sql`with rows as (delete from staged_rows where number = any(${numbers})),
             outline as (delete from staged_outline where number = any(${numbers}))
        update staged_units set content = joined.content
        from ${rowsOf(sql`staged_units`, joined)} as joined
        where staged_units.number = joined.number and staged_units.number = any(${firsts})`,
  );
  if (inferring(sheet).length === 0) return;
  // The rows below a translation follow what it translates.
  await run(
    db,
    sql`update staged_rows set above = first
        from unnest(${numbers}::integer[], ${translations.map(({ firstNumber }) => firstNumber)}::integer[])
          as joined (number, first)
        where above = joined.number`,
  );
}
