import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, open, rename } from 'node:fs/promises';
import path from 'node:path';
import type { Environment } from '../environment.js';
import { type Db, run, sql } from '../sql.js';

type Place = Pick<Environment, 'dataFolder'>;

/** A file that is kept for good, and never changes. */
export interface StoredFile {
  /** Its path within the store, with forward slashes. */
  name: string;
  sha256: string;
  bytes: number;
}

export function storedPath({ dataFolder }: Place, name: string): string {
  return path.join(dataFolder, 'files', ...name.split('/'));
}

/** A new path for a file in the making, from which it can be moved into the store in one step. */
export async function incomingPath({ dataFolder }: Place): Promise<string> {
  const folder = path.join(dataFolder, 'incoming');
  await mkdir(folder, { recursive: true });
  return path.join(folder, randomUUID());
}

export async function measure(file: string): Promise<Omit<StoredFile, 'name'>> {
  const hash = createHash('sha256');
  const content: AsyncIterable<Buffer> = createReadStream(file);
  let bytes = 0;
  for await (const chunk of content) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  return { sha256: hash.digest('hex'), bytes };
}

/**
 * Moves a finished file into the store, and records its checksum. It is on disk before its row is
 * written, so no crash leaves a row without a file.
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
  const handle = await open(from, 'r+');
  await handle.sync().finally(() => handle.close());
  await mkdir(path.dirname(target), { recursive: true });
  await rename(from, target);
  await run(
    db,
    sql`insert into stored_files (name, sha256, bytes) values (${name}, ${sha256}, ${bytes})
        on conflict do nothing`,
  );
  return { name, sha256, bytes };
}
