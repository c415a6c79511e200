import { comparable } from '../../../description/text.js';
import { digest } from '../../../platform/digest.js';
import { Refusal } from '../../../platform/refusal.js';
import {
  firstRow,
  oneRow,
  rows,
  run,
  type Sql,
  sql,
  type Transaction,
} from '../../../platform/sql.js';
import { rememberOutlines } from '../../trees/outlines.js';
import { areSimilarTitles } from '../../trees/similar.js';
import type { InputFile } from '../files.js';
import { isSameSheet, type Likeness } from './same-sheet.js';
import type { StagedSheet } from './stage.js';

/** A row of `sheets`. */
export interface KnownSheet {
  id: string;
  origin: string;
  digest: string;
  file_digest: string;
  holder: string | null;
  marks: string[];
}

export type SheetTraits = Omit<KnownSheet, 'id'>;

const MARKS = 100;
const FINALISTS = 8;

/** Whether a staged row is the sheet's own, and not a unit that the catalogue knows by its id. */
export function isOwn(staged: Sql): Sql {
  return sql`not exists (select from known_rows where known_rows.number = ${staged}.number)`;
}

export const OWN_ROWS = sql`(
  select staged_outline.*, depth = 1 as is_top from staged_outline
  where number > 0 and ${isOwn(sql`staged_outline`)}
)`;

export async function sheetTraits(
  db: Transaction,
  sheet: StagedSheet,
  file: InputFile,
  archive: string | undefined,
): Promise<SheetTraits> {
  const first = await firstRow<{ anchor: string | null; archive: string | null }>(
    db,
    sql`select anchor_id as anchor,
               (select content -> 'description' ->> 'archive' from staged_units where number = first.number)
                 as archive
        from (select * from staged_rows where parent_number is null order by number limit 1) as first`,
  );
  const marks = await rows<{ mark: string }>(
    db,
    sql`select distinct md5(trait) as mark from ${OWN_ROWS} as own, unnest(array[code, title]) as trait
        where is_top and trait is not null order by 1 limit ${MARKS}`,
  );
  return {
    origin: file.origin,
    file_digest: file.digest,
    digest: digest(sheet.digest, archive),
    holder: first?.anchor ?? (comparable(first?.archive ?? archive) || null),
    marks: marks.map(({ mark }) => mark),
  };
}

/** The sheet that the staged one is a version of or, failing that, one that it might be taken for. */
export async function findEarlierSheet(
  db: Transaction,
  traits: SheetTraits,
): Promise<{ earlier?: KnownSheet; similar?: KnownSheet }> {
  const { origin, marks } = traits;
  const candidates = await rows<KnownSheet>(
    db,
    sql`select * from sheets
        where digest = ${traits.digest} or origin = ${origin} or marks && ${marks}::text[]
        order by digest = ${traits.digest} desc,
                 (select count(*) from unnest(marks) as mark where mark = any(${marks}::text[])) desc,
                 holder is not distinct from ${traits.holder} desc, origin = ${origin} desc, imported_at desc
        limit ${FINALISTS}`,
  );
  let similar: KnownSheet | undefined;
  for (const known of candidates) {
    if (known.digest === traits.digest) return { earlier: known };
    const likeness = await likenessTo(db, known, traits);
    if (isSameSheet(likeness)) return { earlier: known };
    const isNamesake = likeness.codeAndTitle > 0 && !likeness.isOtherHolder;
    if (isNamesake || likeness.isSameFile) similar ??= known;
  }
  return { similar };
}

/** The sheet that a description came from. */
export async function sheetOfUnit(db: Transaction, id: string): Promise<KnownSheet> {
  const known = await firstRow<KnownSheet>(
    db,
    sql`select sheets.* from outlines join sheets on sheets.id = root_id where unit_id = ${id}`,
  );
  if (!known) throw new Refusal('sheets.nothingToReplace', { id });
  return known;
}

type Counted = Omit<Likeness, 'isSameFile' | 'isOtherHolder' | 'hasSimilarTitle'> &
  Record<'newTitle' | 'oldTitle', string | null>;

async function likenessTo(
  db: Transaction,
  known: KnownSheet,
  traits: SheetTraits,
): Promise<Likeness> {
  const shared = (key: Sql, only = sql`is_top`): Sql => sql`(
    select count(key)::integer from (
      select ${key} as key from new where ${only} intersect all select ${key} from old where ${only}
    ) as keys
  )`;
  const each = (combine: Sql, value: Sql): Sql =>
    sql`${combine}((select ${value} from new), (select ${value} from old))::integer`;
  const detail = sql`case when coalesce(code, dates, rest) is not null then content end`;
  const heading = sql`nullif(concat(code, '|', title), '|')`;

  const { newTitle, oldTitle, ...counts } = await oneRow<Counted>(
    db,
    sql`with new as materialized ${OWN_ROWS},
        old as materialized (
          select *, parent_id = root_id as is_top from outlines where root_id = ${known.id} and is_present
        )
        select ${each(sql`least`, sql`count(*) filter (where is_top)`)} as tops,
               ${each(sql`least`, sql`count(*)`)} as rows,
               ${each(sql`greatest`, sql`count(*)`)} as "mostRows",
               ${each(sql`least`, sql`count(code) filter (where is_top)`)} as coded,
               ${shared(sql`code`)} as code,
               ${shared(sql`title`)} as title,
               ${shared(sql`code || title`)} as "codeAndTitle",
               ${shared(sql`concat(xml_id, code) || rest`)} as rest,
               ${shared(sql`concat(xml_id) || ${detail}`)} as content,
               ${shared(detail, sql`true`)} as detailed,
               ${shared(heading)} as "topHeadings",
               ${shared(heading, sql`true`)} as headings,
               exists (select from staged_rows where parent_number is null and code ~ '[a-z]') as "hasLetters",
               (select min(title) from new where is_top) as "newTitle",
               (select min(title) from old where is_top) as "oldTitle"`,
  );
  return {
    ...counts,
    isSameFile: known.origin === traits.origin,
    isOtherHolder:
      known.holder !== null && traits.holder !== null && known.holder !== traits.holder,
    hasSimilarTitle: areSimilarTitles(newTitle, oldTitle),
  };
}

/** Records the sheet and its rows, to know them again. */
export async function rememberSheet(db: Transaction, known: KnownSheet): Promise<void> {
  const { id, origin, holder, marks } = known;
  await rememberOutlines(
    db,
    id,
    sql`select own.unit_id, coalesce(parent.unit_id, ${id}) as parent_id,
               lpad(staged.number::text, 10, '0') as position,
               xml_id, code, title, dates, rest, content, ${known.digest}::text as subtree
        from ${OWN_ROWS} as staged
        join placements as own using (number)
        left join placements as parent on parent.number = staged.parent_number`,
  );
  await run(
    db,
    sql`insert into sheets (id, origin, digest, file_digest, holder, marks)
        select ${id}, ${origin}, ${known.digest}, ${known.file_digest}, ${holder}, ${marks}::text[]
        where exists (select from outlines where root_id = ${id})
        on conflict (id) do update set (origin, digest, file_digest, holder, marks, imported_at)
          = (excluded.origin, excluded.digest, excluded.file_digest, excluded.holder, excluded.marks, now())`,
  );
}
