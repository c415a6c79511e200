import type { Notice } from '../../formats/notice.js';
import { translator } from '../../platform/wording.js';
import type { Counts } from '../unit.js';
import { wordNotice } from './notices.js';
import type { ImportedFile } from './options.js';

/** `warnings` and `reason` are its notices in English. */
export type FileOutcome = { path: string } & (
  | ({ status: 'imported'; warnings: string[] } & ImportedFile)
  | { status: 'skipped' | 'rejected'; reason: string; notices: Notice[] }
);

export interface ImportReport extends Counts {
  /** A file that cannot be read counts as one description. */
  rejected: number;
  warnings: string[];
  files: FileOutcome[];
}

function inEnglish(notices: Notice[]): string[] {
  return notices.map((notice) => wordNotice(translator('en'), notice));
}

export function importedOutcome(path: string, file: ImportedFile): FileOutcome {
  return { path, status: 'imported', ...file, warnings: inEnglish(file.notices) };
}

export function unimportedOutcome(
  path: string,
  status: 'skipped' | 'rejected',
  notices: Notice[],
): FileOutcome {
  return { path, status, reason: inEnglish(notices).join('; '), notices };
}

export function messagesOf({ path, status, notices }: FileOutcome): string[] {
  const label = status === 'imported' ? path : `${path}: ${status}`;
  return inEnglish(notices).map((text) => `${label}: ${text}`);
}

/** The report for other programs, to which the keys of the wording are no promise. */
export function reportJson(report: ImportReport): object {
  return { ...report, files: report.files.map((file) => ({ ...file, notices: undefined })) };
}
