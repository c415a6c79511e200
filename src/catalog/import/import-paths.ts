import type { Db } from '../../platform/sql.js';
import { isFileError } from '../../platform/system-error.js';
import { UserError } from '../../platform/user-error.js';
import { XmlError } from '../../xml/error.js';
import { addCounts, type Counts, noCounts } from '../unit.js';
import { InvalidDescriptionError } from '../write/derive.js';
import { explainFileError, type Input, listInputs } from './files.js';
import { type ImportedFile, importFile, type ImportOptions } from './import-file.js';

export type FileOutcome = { path: string } & (
  ({ status: 'imported' } & ImportedFile) | { status: 'skipped' | 'rejected'; reason: string }
);

export interface ImportReport extends Counts {
  /** A file that cannot be read counts as one description. */
  rejected: number;
  warnings: string[];
  files: FileOutcome[];
}

export interface PathOptions extends ImportOptions {
  fileBytes: number;
  onFile?: (outcome: FileOutcome) => void;
}

/** Imports files and folders. A file that cannot be read changes nothing, and the others go on. */
export async function importPaths(
  db: Db,
  paths: string[],
  options: PathOptions,
): Promise<ImportReport> {
  const inputs = await listInputs(paths, options.fileBytes);
  if (options.replaces && inputs.length > 1)
    throw new UserError('One finding aid is replaced by one file, not by several.');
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

async function importInput(
  db: Db,
  input: Input,
  later: ReadonlyMap<string, string>,
  options: ImportOptions,
): Promise<FileOutcome> {
  const { path } = input;
  if (input.kind !== 'file') return { path, status: input.kind, reason: input.reason };
  try {
    const imported = await importFile(db, input, later, options);
    if (!imported.supersededBy) return { path, status: 'imported', ...imported };
    const reason = `${imported.supersededBy} is another version of it, and comes later`;
    return { path, status: 'skipped', reason };
  } catch (error) {
    if (isFileError(error)) return { path, status: 'rejected', reason: explainFileError(error) };
    if (!(error instanceof XmlError || error instanceof InvalidDescriptionError)) throw error;
    return { path, status: 'rejected', reason: error.message };
  }
}

export function messagesOf(outcome: FileOutcome): string[] {
  if (outcome.status === 'imported')
    return outcome.warnings.map((text) => `${outcome.path}: ${text}`);
  return [`${outcome.path}: ${outcome.status}: ${outcome.reason}`];
}
