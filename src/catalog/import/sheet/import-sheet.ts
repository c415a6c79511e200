import { kindOfSheet, recogniseHeading, whyNotRead } from '../../../formats/inventory/kinds.js';
import { type Inventory, readInventory } from '../../../formats/inventory/read.js';
import { FileRefusal, type Notice, Notices } from '../../../formats/notice.js';
import { ReadReport } from '../../../formats/report.js';
import { readTables } from '../../../formats/sheet/tables.js';
import { takeLock } from '../../../platform/locks.js';
import { addCounts, noCounts } from '../../unit.js';
import type { InputFile } from '../files.js';
import type { ImportedFile, ImportOptions, LaterFiles } from '../options.js';
import type { WatchedWriter } from '../watch.js';
import { importArchives } from './import-archives.js';
import { importDescriptions } from './import-descriptions.js';
import { stageSheet } from './stage.js';

/** Imports a CSV file, or every worksheet of a workbook that holds descriptions or archives. */
export async function importSheet(
  writer: WatchedWriter,
  file: InputFile,
  later: LaterFiles,
  options: ImportOptions,
): Promise<ImportedFile> {
  const { db, sample } = writer;
  const { fileBytes, limits, signal, onProgress } = options;
  const notices = new Notices();
  let numbers = 0;
  const context = { notices, report: new ReadReport(), nextNumber: () => ++numbers };
  const counts = noCounts();
  const passedOver: Notice[] = [];

  const tables = readTables(file.storedAt, {
    recognise: recogniseHeading,
    fileBytes,
    limits,
    warn: (notice) => notices.add(notice),
    onProgress(share) {
      signal?.throwIfAborted();
      onProgress?.({ path: file.path, phase: 'reading', share });
    },
  });

  async function* inventories(): AsyncGenerator<Inventory> {
    for await (const table of tables) {
      const kind = kindOfSheet(table);
      if (kind === 'descriptions') yield readInventory(table, context);
      else if (kind !== 'archives') passedOver.push(whyNotRead(table, kind));
      else addCounts(counts, await importArchives(db, table, context, sample, options));
    }
  }

  // Or two imports at once could each take the same sheet for a new one.
  await takeLock(db, 'import');
  const sheet = await stageSheet(db, inventories(), options.archive);
  const hasArchives = Object.values(counts).some(Boolean);
  if (sheet.size === 0 && !hasArchives) {
    const reasons = passedOver.length > 0 ? passedOver : [{ key: 'sheets.file.noRows' }];
    throw new FileRefusal(...reasons, ...notices.list());
  }

  for (const notice of passedOver) notices.add(notice);
  const written =
    sheet.size > 0
      ? await importDescriptions(writer, sheet, file, later, notices, options)
      : undefined;
  addCounts(counts, written ?? {});
  return {
    kind: written ? 'descriptions' : 'archives',
    id: written?.id,
    title: written?.title ?? undefined,
    supersededBy: written?.supersededBy,
    ...counts,
    unmapped: Object.fromEntries(context.report.unmapped),
    notices: notices.list(),
  };
}
