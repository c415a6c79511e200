import { rm, stat, truncate } from 'node:fs/promises';
import { ifPresent } from '../../platform/files/disk.js';
import { keepFile, storedPath } from '../../platform/files/store.js';
import type { Services } from '../../platform/services.js';
import { run, sql } from '../../platform/sql.js';
import { entryOf } from './entry.js';
import { listFiles, type Owner, type WarcFile, workingPath } from './files.js';
import { gunzipped, memberLength, readBytes } from './gzip.js';
import { indexEntries, type PlacedEntry } from './index-entries.js';
import { DamagedWarc, wholeRecords } from './read.js';

/**
 * Moves a version's open files into the store, however their writer ended. Whole records that a
 * crash left unindexed are indexed, and a torn one is cut off. The caller holds the version's lock.
 */
export async function closeFiles(services: Services, owner: Owner): Promise<void> {
  for (const file of await listFiles(services.db, owner.id)) {
    if (!file.isClosed) await closeFile(services, owner, file);
  }
}

async function closeFile(services: Services, owner: Owner, file: WarcFile): Promise<void> {
  const { db, env, log } = services;
  const working = workingPath(env, file.name);
  const size = (await ifPresent(stat(working)))?.size;
  const bytes = size && size > file.bytes ? await salvage(services, owner, file) : file.bytes;
  if (bytes === 0) {
    await rm(working, { force: true });
    await run(db, sql`delete from warc_files where id = ${file.id}`);
    return;
  }

  // A crash may have come between the move and its commit.
  const from = size === undefined ? storedPath(env, file.name) : working;
  const kept = await ifPresent(keepFile(db, env, from, () => file.name));
  if (!kept) log.error(`The WARC file ${working} went missing before it was closed`);
  await run(db, sql`update warc_files set is_closed = true where id = ${file.id}`);
}

async function salvage({ db, env }: Services, owner: Owner, file: WarcFile): Promise<number> {
  const working = workingPath(env, file.name);
  const entries: PlacedEntry[] = [];
  let { bytes, records } = file;
  for (;;) {
    const length = await memberLength(working, bytes);
    const found = length && (await entriesAt(working, bytes, length));
    if (!length || !found) break;
    entries.push(...found);
    bytes += length;
    records++;
  }
  await truncate(working, bytes);
  await indexEntries(db, owner, { id: file.id, bytes, records }, entries);
  return bytes;
}

async function entriesAt(
  file: string,
  start: number,
  length: number,
): Promise<PlacedEntry[] | undefined> {
  const entries: PlacedEntry[] = [];
  try {
    for await (const record of wholeRecords(gunzipped(readBytes(file, start, length)))) {
      const entry = await entryOf(record);
      if (entry) entries.push({ ...entry, start, length });
    }
    return entries;
  } catch (error) {
    if (error instanceof DamagedWarc) return undefined;
    throw error;
  }
}
