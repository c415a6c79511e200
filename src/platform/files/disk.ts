import { randomUUID } from 'node:crypto';
import { copyFile, lstat, mkdir, open, readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { errorCode } from '../system-error.js';

export function isAbsence(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '');
}

/** The result, or undefined if the file that it needs is not there. */
export function ifPresent<T>(attempt: Promise<T>): Promise<T | undefined> {
  return attempt.catch((error: unknown) => {
    if (isAbsence(error)) return undefined;
    throw error;
  });
}

/** With those above it. On a full or read-only disk, a recursive `mkdir` says only "no such file". */
export async function makeFolder(folder: string, mode?: number): Promise<void> {
  try {
    await mkdir(folder, { recursive: true, mode });
  } catch (error) {
    const parent = path.dirname(folder);
    if (errorCode(error) !== 'ENOENT' || parent === folder) throw error;
    await makeFolder(parent, mode);
    await mkdir(folder, { mode });
  }
}

export async function newPathIn(folder: string): Promise<string> {
  await makeFolder(folder);
  return path.join(folder, randomUUID());
}

async function flush(file: string, mode: 'r' | 'r+'): Promise<void> {
  const handle = await open(file, mode);
  await handle.sync().finally(() => handle.close());
}

/** Moves a file so that, even after a power cut, its new name holds all of it or nothing. */
export async function moveFile(from: string, to: string): Promise<void> {
  await flush(from, 'r+');
  await renameAnywhere(from, to);
  // Windows and some network disks cannot flush a folder.
  await flush(path.dirname(to), 'r').catch(() => undefined);
}

/** As `rename`, also into a folder that does not exist yet or is on another disk. */
export async function renameAnywhere(from: string, to: string): Promise<void> {
  await makeFolder(path.dirname(to));
  try {
    await rename(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    const partial = await newPathIn(path.dirname(to));
    try {
      await copyFile(from, partial);
      await moveFile(partial, to);
    } finally {
      await rm(partial, { force: true });
    }
    await rm(from);
  }
}

/** Removes the entries of a folder that were last written before a time. */
export async function removeOlder(folder: string, timeMs: number): Promise<void> {
  for (const name of (await ifPresent(readdir(folder))) ?? []) {
    const entry = path.join(folder, name);
    const status = await ifPresent(lstat(entry));
    if (status && status.mtimeMs < timeMs) await rm(entry, { force: true, recursive: true });
  }
}
