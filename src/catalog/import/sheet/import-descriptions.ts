import type { Notices } from '../../../formats/notice.js';
import { firstRow, run, sql, type Transaction } from '../../../platform/sql.js';
import { DEFAULT_XML_LIMITS } from '../../../xml/limits.js';
import { mintId } from '../../ids.js';
import { withoutNestedLoops } from '../../trees/planner.js';
import { type Counts, noCounts } from '../../unit.js';
import type { Writer } from '../../write/writer.js';
import { type InputFile, shownOrigin } from '../files.js';
import { rememberIdentifiers } from '../former-identifiers.js';
import type { ImportedFile, ImportOptions, LaterFiles } from '../options.js';
import { placeRows } from '../place-rows.js';
import { closestVersion, countAbsent, removeAbsent } from './absent.js';
import { buildHierarchy } from './hierarchy.js';
import { matchById, matchRows } from './match.js';
import { joinTranslations } from './repeated-ids.js';
import type { StagedSheet } from './stage.js';
import {
  findEarlierSheet,
  isOwn,
  rememberSheet,
  sheetOfUnit,
  type SheetTraits,
  sheetTraits,
} from './versions.js';
import { writeRows } from './write.js';

/** Makes the staged rows the current version of their sheet. */
export async function importDescriptions(
  writer: Writer,
  sheet: StagedSheet,
  file: InputFile,
  later: LaterFiles,
  notices: Notices,
  { replaces, archive, limits = DEFAULT_XML_LIMITS, onProgress }: ImportOptions,
): Promise<Counts & Pick<ImportedFile, 'id' | 'title' | 'supersededBy'>> {
  const { db } = writer;
  await joinTranslations(db, sheet, notices);
  await matchById(db, sheet, replaces === null);
  const deepest = await withoutNestedLoops(db, () =>
    buildHierarchy(db, sheet, notices, limits.depth),
  );

  const traits = await sheetTraits(db, sheet, file, archive);
  const { earlier, similar } = await identify(db, traits, replaces);
  const id = earlier?.id ?? mintId();
  const found = earlier?.origin === traits.origin ? 'sameFile' : 'likeness';
  const grounds = replaces ? 'declared' : found;
  await withoutNestedLoops(db, () => matchRows(db, id, deepest, grounds));
  const version = replaces ? { sheetId: id, isReplaced: true } : await closestVersion(db, id);

  const isOtherVersion = earlier && version?.isReplaced && earlier.digest !== traits.digest;
  const supersededBy = isOtherVersion ? later.get(earlier.file_digest) : undefined;
  if (supersededBy) return { ...noCounts(), supersededBy };

  await placeRows(db, sql`staged_rows`);
  const counts = await writeRows(writer, sheet, (done) =>
    onProgress?.({ path: file.path, phase: 'writing', share: done / sheet.size }),
  );
  if (version?.isReplaced) {
    counts.deleted = await removeAbsent(writer, version, grounds === 'likeness');
  }
  const kept = version ? await countAbsent(db, version) : 0;
  await rememberSheet(db, { ...traits, id });
  await rememberNames(db);

  if (kept > 0) notices.add({ key: 'sheets.version.kept', values: { count: kept } });
  if (isOtherVersion && grounds === 'likeness') {
    notices.add({ key: 'importer.replaces', values: { path: shownOrigin(earlier.origin, file) } });
  }
  if (similar && counts.created > 0) {
    notices.add({
      key: 'sheets.version.other',
      values: { path: shownOrigin(similar.origin, file) },
    });
  }
  return { ...counts, ...(await firstTop(db)) };
}

async function identify(
  db: Transaction,
  traits: SheetTraits,
  replaces: ImportOptions['replaces'],
): ReturnType<typeof findEarlierSheet> {
  if (replaces === undefined) return findEarlierSheet(db, traits);
  return replaces === null ? {} : { earlier: await sheetOfUnit(db, replaces) };
}

async function rememberNames(db: Transaction): Promise<void> {
  const own = sql`(select * from staged_rows where ${isOwn(sql`staged_rows`)}) as own`;
  await run(
    db,
    sql`delete from former_identifiers using ${own} join matches using (number)
        where kind = 'legacyId' and former_identifiers.unit_id = matches.unit_id and value <> own.id`,
  );
  await rememberIdentifiers(
    db,
    sql`select number, 'legacyId' as kind, id as value from ${own}
        union all select number, 'slug', slug from staged_rows`,
  );
}

function firstTop(db: Transaction): Promise<{ id: string; title?: string } | undefined> {
  return firstRow(
    db,
    sql`select id, description ->> 'title' as title from units where id = (
          select unit_id from placements
          where number = (select min(number) from staged_rows where parent_number is null)
        )`,
  );
}
