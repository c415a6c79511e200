import { FileRefusal, type Notice } from '../../formats/notice.js';
import { Refusal } from '../../platform/refusal.js';
import type { Db } from '../../platform/sql.js';
import { errorPath } from '../../platform/system-error.js';
import { XmlError } from '../../xml/error.js';
import { guardEdits } from '../edit/guard.js';
import { TreeError } from '../lineage.js';
import { addCounts, noCounts } from '../unit.js';
import { InvalidDescriptionError } from '../write/derive.js';
import { type Writer, writeCatalog } from '../write/writer.js';
import { explainFileError, type Input, type InputFile, listInputs } from './files.js';
import { importXml } from './import-xml.js';
import type { ImportedFile, ImportOptions, LaterFiles } from './options.js';
import {
  type FileOutcome,
  importedOutcome,
  type ImportReport,
  messagesOf,
  unimportedOutcome,
} from './report.js';
import { importSheet } from './sheet/import-sheet.js';
import { watchWriter } from './watch.js';
import { xmlNotice } from './xml-notices.js';

export interface PathOptions extends ImportOptions {
  /** What a single file is known by, if it was uploaded and its path says nothing. */
  name?: string;
  onFile?: (outcome: FileOutcome) => void;
}

/** Imports files and folders. A file that cannot be read changes nothing, and the others go on. */
export async function importPaths(
  db: Db,
  paths: string[],
  options: PathOptions,
): Promise<ImportReport> {
  const inputs = await listInputs(paths, options);
  if (options.replaces && inputs.length > 1) throw new Refusal('importer.replacedBySeveral');
  const later = new Map(
    inputs.flatMap((input) => (input.kind === 'file' ? [[input.digest, input.path]] : [])),
  );
  const report: ImportReport = { ...noCounts(), rejected: 0, warnings: [], files: [] };

  for (const input of inputs) {
    if (input.kind === 'file' && later.get(input.digest) === input.path) later.delete(input.digest);
    const outcome = await importInput(db, input, later, options);
    if (outcome.status === 'imported') addCounts(report, outcome);
    if (outcome.status === 'rejected') report.rejected++;
    report.warnings.push(...messagesOf(outcome));
    report.files.push(outcome);
    options.onFile?.(outcome);
  }
  return report;
}

/** Each file is one transaction. */
async function importInput(
  db: Db,
  input: Input,
  later: LaterFiles,
  options: ImportOptions,
): Promise<FileOutcome> {
  const { path } = input;
  if (input.kind !== 'file') return unimportedOutcome(path, input.kind, [input.notice]);
  try {
    const write = (writer: Writer): Promise<ImportedFile> =>
      importFile(writer, input, later, options);
    const imported = await writeCatalog(db, write, options);
    if (!imported.supersededBy) return importedOutcome(path, imported);
    const notice = { key: 'importer.superseded', values: { path: imported.supersededBy } };
    return unimportedOutcome(path, 'skipped', [notice]);
  } catch (error) {
    options.signal?.throwIfAborted();
    return unimportedOutcome(path, 'rejected', problemsIn(input, error));
  }
}

async function importFile(
  writer: Writer,
  file: InputFile,
  later: LaterFiles,
  options: ImportOptions,
): Promise<ImportedFile> {
  const guarded = guardEdits(writer);
  const watched = watchWriter(guarded, options);
  const read = await (file.format === 'xml'
    ? importXml(watched, file, later, options)
    : importSheet(watched, file, later, options));
  options.signal?.throwIfAborted();
  const notices = [...read.notices, ...guarded.warnings()];
  const imported = { ...read, notices, sample: options.sampleSize ? watched.sample : undefined };
  await options.beforeCommit?.(writer.db, imported);
  return imported;
}

/** An error that is no fault of the file is thrown on. */
function problemsIn(file: InputFile, error: unknown): Notice[] {
  if (error instanceof FileRefusal) return error.notices;
  if (error instanceof XmlError) return [xmlNotice(error.reason, error.line)];
  if (error instanceof TreeError) return [{ key: 'importer.insideItself' }];
  if (error instanceof InvalidDescriptionError) {
    return [{ key: 'importer.invalid', values: { detail: error.message } }];
  }
  if (errorPath(error) === file.storedAt) return [explainFileError(error)];
  throw error;
}
