import { createReadStream } from 'node:fs';
import { lstat, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { ifPresent, isAbsence, moveFile, renameAnywhere } from '../../platform/files/disk.js';
import {
  incomingPath,
  measure,
  type Place,
  type StoredFile,
  storedPath,
} from '../../platform/files/store.js';
import { errorMessage } from '../../platform/system-error.js';

export const FAULTS = ['missing', 'altered', 'unreadable'] as const;

export interface Damage {
  fault: (typeof FAULTS)[number];
  /** What the system said of a file that cannot be read. */
  cause?: string;
}

/** Reads a copy to its end, and tells what is wrong with it, if anything. */
export async function examine(
  place: Place,
  file: StoredFile,
  signal?: AbortSignal,
): Promise<Damage | undefined> {
  try {
    const { sha256 } = await measure(storedPath(place, file.name), signal);
    return sha256 === file.sha256 ? undefined : { fault: 'altered' };
  } catch (error) {
    signal?.throwIfAborted();
    if (isAbsence(error)) return { fault: 'missing' };
    return { fault: 'unreadable', cause: errorMessage(error) };
  }
}

/**
 * Writes a copy, reads it back, and only then gives it its name. Whatever had that name is set
 * aside, never deleted: the result says where.
 */
export async function restore(
  file: StoredFile,
  from: Place,
  to: Place,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const target = storedPath(to, file.name);
  const partial = await incomingPath(to);
  try {
    // Not `copyFile`, whose copy may share its blocks with the original, and so rot with it.
    await writeFile(partial, contentOf(storedPath(from, file.name)), { signal });
    const { sha256 } = await measure(partial, signal);
    if (sha256 !== file.sha256) throw new Error('The new copy does not match the checksum');

    let aside: string | undefined;
    if (await ifPresent(lstat(target))) {
      aside = `${path.join(to.dataFolder, 'damaged', file.name)}.${path.basename(partial)}`;
      await renameAnywhere(target, aside);
    }
    await moveFile(partial, target);
    return aside;
  } finally {
    await rm(partial, { force: true });
  }
}

/** Opens the file only when it is read, so that a failure to write leaves nothing open. */
async function* contentOf(file: string): AsyncGenerator<Buffer> {
  yield* createReadStream(file);
}
