import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { ifPresent } from '../../platform/files/disk.js';
import { UserError } from '../../platform/user-error.js';
import { DamagedBackup, type Entry, readArchive } from './archive.js';
import {
  type Manifest,
  MANIFEST,
  readManifest,
  readSummary,
  refuseLaterRelease,
  type Summary,
  SUMMARY,
} from './manifest.js';
import { isFileEntry } from './staging.js';
import { tableNameOf } from './tables.js';

/** A file that has been read to its end, and that this release can restore. */
export interface Verified {
  file: string;
  manifest: Manifest;
  summary: Summary;
}

/** It needs no database, and writes nothing. */
export async function verifyBackup(
  file: string,
  onEntry?: (name: string) => void,
): Promise<Verified> {
  await refuseOtherFiles(file);
  const verified = await readThrough(file, onEntry).catch(refuseDamaged(file));
  await refuseLaterRelease(verified.manifest);
  return verified;
}

export function refuseDamaged(file: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof DamagedBackup)) throw error;
    throw new UserError(`The backup ${file} is damaged: ${error.message}. Nothing was changed.`);
  };
}

async function refuseOtherFiles(file: string): Promise<void> {
  const status = await ifPresent(stat(file));
  if (!status) throw new UserError(`The backup ${file} does not exist.`);
  if (!status.isFile()) throw new UserError(`${file} is not a file, so it is not a backup.`);
  // A tar file begins with the name of its first entry.
  const start = await text(createReadStream(file, { end: MANIFEST.length - 1 }));
  if (start === MANIFEST) return;
  throw new UserError(
    `${file} is not a backup of Legajo, or its beginning is damaged. ` +
      'If it has been compressed, unpack it first. Nothing was changed.',
  );
}

async function readThrough(file: string, onEntry?: (name: string) => void): Promise<Verified> {
  let manifest: Manifest | undefined;
  let summary: Summary | undefined;
  for await (const entry of readArchive(file)) {
    onEntry?.(entry.name);
    if (!manifest) manifest = await readManifest(entry);
    else if (entry.name === SUMMARY) summary = await readSummary(entry);
    else if (!belongs(entry, manifest)) {
      throw new DamagedBackup(`${entry.name} is no part of a backup`);
    }
  }
  if (!manifest || !summary) throw new DamagedBackup(`it has no ${SUMMARY}`);
  return { file, manifest, summary };
}

function belongs(entry: Entry, { tables }: Manifest): boolean {
  const table = tableNameOf(entry);
  return isFileEntry(entry) || tables.some(({ name }) => name === table);
}
