import type { Notice } from '../../formats/notice.js';
import type { Transaction } from '../../platform/sql.js';
import type { XmlLimits } from '../../xml/limits.js';
import type { Counts, Status } from '../unit.js';

export interface Progress {
  path: string;
  phase: 'reading' | 'writing';
  /** From 0 to 1. */
  share: number;
}

/** What the person who imports may touch. A file that goes beyond it is refused whole. */
export interface Scope {
  /** Without it, any archive. */
  archiveIds?: string[];
  /** Nothing is published, and nothing that is or was published may change. */
  draftsOnly?: boolean;
  mayDescribeArchives?: boolean;
}

export interface ImportOptions {
  fileBytes: number;
  limits?: XmlLimits;
  draft?: boolean;
  dryRun?: boolean;
  /** The id of what the file is a version of, or null for nothing. By default it is told. */
  replaces?: string | null;
  /** The name of the archive that holds the top-level descriptions that name none. */
  archive?: string;
  /** Without it, anything. */
  scope?: Scope;
  /** How many of the descriptions created, updated and deleted to list. */
  sampleSize?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Told of each description that is changed or deleted, as it was. Needs `scope` or `sampleSize`. */
  onOverwrite?: (old: { id: string; digest: string; status: Status }, status?: Status) => void;
  /** The last step of a file's transaction, in a dry run too. If it throws, nothing is kept. */
  beforeCommit?: (db: Transaction, file: ImportedFile) => Promise<void>;
}

export interface Sampled {
  id: string;
  title?: string;
  referenceCode?: string;
  level?: string;
}

export type Sample = Record<'created' | 'updated' | 'deleted', Sampled[]>;

export interface ImportedFile extends Counts {
  kind: 'descriptions' | 'archives';
  /** The id of the first description at the file's top. */
  id?: string;
  title?: string;
  unmapped: Record<string, number>;
  notices: Notice[];
  sample?: Sample;
  /** Set if nothing was written because this file, later in the same import, is the version held. */
  supersededBy?: string;
}

/** The paths of the files still to come in an import, by digest. */
export type LaterFiles = ReadonlyMap<string, string>;
