import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import path from 'node:path';
import type { Environment } from '../environment.js';
import { type Db, firstRow, run, sql } from '../sql.js';
import { moveFile, newPathIn, removeOlder } from './disk.js';

/** The data folder, or a replica, which is laid out the same way. */
export type Place = Pick<Environment, 'dataFolder'>;

/** A file that is kept for good, and never changes. */
export interface StoredFile {
  /** Its path within the store, with forward slashes. */
  name: string;
  sha256: string;
  bytes: number;
}

const LEFTOVER_AGE_MS = 24 * 60 * 60 * 1000;

export function storedPath({ dataFolder }: Place, name: string): string {
  const parts = name.split('/');
  if (parts.some((part) => /^\.{0,2}$|\\/.test(part))) {
    throw new Error(`"${name}" is not a name within the store`);
  }
  return path.join(dataFolder, 'files', ...parts);
}

/** A new path for a file in the making, from which it can be moved into the store in one step. */
export function incomingPath({ dataFolder }: Place): Promise<string> {
  return newPathIn(path.join(dataFolder, 'incoming'));
}

/** Removes what crashes left in the making. Only age tells it from another process's work. */
export function removeLeftovers({ dataFolder }: Place, now: Date): Promise<void> {
  return removeOlder(path.join(dataFolder, 'incoming'), now.getTime() - LEFTOVER_AGE_MS);
}

export async function measure(
  file: string,
  signal?: AbortSignal,
): Promise<Omit<StoredFile, 'name'>> {
  const hash = createHash('sha256');
  const content: AsyncIterable<Buffer> = createReadStream(file);
  let bytes = 0;
  for await (const chunk of content) {
    signal?.throwIfAborted();
    hash.update(chunk);
    bytes += chunk.length;
  }
  return { sha256: hash.digest('hex'), bytes };
}

export function isRecorded(db: Db, name: string): Promise<boolean> {
  return firstRow(db, sql`select from stored_files where name = ${name}`).then(Boolean);
}

/**
 * Moves a finished file into the store, and records its checksum. It is on disk before its row is
 * committed, so no crash leaves a row without a file. A name never goes to other content.
 */
export async function keepFile(
  db: Db,
  place: Place,
  from: string,
  nameFor: (sha256: string) => string,
): Promise<StoredFile> {
  const { sha256, bytes } = await measure(from);
  const name = nameFor(sha256);
  const target = storedPath(place, name);
  await db.transaction(async (transaction) => {
    const isFree = await run(
      transaction,
      sql`insert into stored_files (name, sha256, bytes) values (${name}, ${sha256}, ${bytes})
          on conflict (name) do update set bytes = excluded.bytes
          where stored_files.sha256 = excluded.sha256`,
    );
    if (!isFree) throw new Error(`The store already holds another file called ${name}`);
    await moveFile(from, target);
  });
  return { name, sha256, bytes };
}
