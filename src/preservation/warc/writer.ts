import { writeFileSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip, gzipSync } from 'node:zlib';
import { makeFolder } from '../../platform/files/disk.js';
import type { Services } from '../../platform/services.js';
import { BATCH_BYTES, BATCH_SIZE } from '../../platform/sql.js';
import { closeFiles } from './close.js';
import { type NewRecord, warcinfoRecord } from './compose.js';
import type { Entry } from './entry.js';
import { addFile, type Owner, type WarcFile, workingPath } from './files.js';
import { indexEntries, type PlacedEntry } from './index-entries.js';

interface OpenFile extends WarcFile {
  handle: FileHandle;
}

const RECORD_END = Buffer.from('\r\n\r\n');
/** To pack and write so little takes less time than to hand it to another thread. */
const SMALL_BYTES = 256 * 1024;

/**
 * Writes the WARC files of one version, a gzip member for each record. Its caller holds that
 * version's lock. After a failure it takes nothing more, so a torn record is always the last.
 */
export class WarcWriter {
  private file?: OpenFile;
  private entries: PlacedEntry[] = [];
  private textLength = 0;
  private writing: Promise<void> = Promise.resolve();
  private indexing: Promise<void> = Promise.resolve();

  constructor(
    private readonly services: Services,
    private readonly owner: Owner,
    /** Records that are copied from another tool's file bring their own `warcinfo`. */
    private readonly isCopy = false,
  ) {}

  /** Appends records to one file. The entry is for the first of them. */
  add(records: NewRecord[], entry?: Entry): Promise<void> {
    return (this.writing = this.writing.then(async () => {
      const file = (this.file ??= await this.begin());
      const start = file.bytes;
      const [length = 0] = await append(file, records);
      if (entry) this.entries.push({ start, length, ...entry });
      this.textLength += entry?.text?.text.length ?? 0;

      if (file.bytes >= this.services.env.warcBytes) await this.end();
      else if (this.entries.length >= BATCH_SIZE || this.textLength >= BATCH_BYTES) {
        await this.index();
      }
    }));
  }

  /** Flushes to disk and indexes all that has been added. More may be added meanwhile. */
  commit(): Promise<void> {
    let indexed: Promise<void>;
    this.writing = this.writing.then(() => void (indexed = this.index()));
    return this.writing.then(() => indexed);
  }

  async close(): Promise<void> {
    await this.writing.catch(() => undefined);
    await this.end();
  }

  private index(): Promise<void> {
    if (!this.file) return this.indexing;
    const [file, entries] = [{ ...this.file }, this.entries.splice(0)];
    this.textLength = 0;
    return (this.indexing = this.indexing.then(async () => {
      await file.handle.datasync();
      await indexEntries(this.services.db, this.owner, file, entries);
    }));
  }

  private async begin(): Promise<OpenFile> {
    const { db, env, now } = this.services;
    const row = await addFile(db, this.owner, now());
    const working = workingPath(env, row.name);
    await makeFolder(path.dirname(working));
    const file = (this.file = { ...row, handle: await open(working, 'ax') });
    if (!this.isCopy) await append(file, [warcinfoRecord(path.basename(working), now())]);
    return file;
  }

  private async end(): Promise<void> {
    try {
      await this.index();
    } finally {
      await this.file?.handle.close();
      this.file = undefined;
    }
    await closeFiles(this.services, this.owner);
  }
}

/** Gives the length that each record took. The file's counts move only once all are whole. */
async function append(file: OpenFile, records: NewRecord[]): Promise<number[]> {
  const lengths: number[] = [];
  if (records.every(({ rest }) => (rest?.size ?? 0) <= SMALL_BYTES)) {
    const members = await Promise.all(records.map(packed));
    writeFileSync(file.handle.fd, Buffer.concat(members));
    lengths.push(...members.map((member) => member.length));
  } else {
    for (const record of records) lengths.push(await streamed(file.handle, record));
  }
  for (const length of lengths) file.bytes += length;
  file.records += records.length;
  return lengths;
}

async function packed({ start, rest }: NewRecord): Promise<Buffer> {
  const middle = rest ? [await rest.slice(0, rest.size)] : [];
  const record = Buffer.concat([start, ...middle, RECORD_END]);
  // Most of the cost of a small record is in clearing tables that it would never fill.
  const windowBits = Math.min(Math.max(Math.ceil(Math.log2(record.length)), 9), 15);
  return gzipSync(record, { windowBits, memLevel: windowBits - 7, chunkSize: record.length + 64 });
}

async function streamed(handle: FileHandle, { start, rest }: NewRecord): Promise<number> {
  async function* whole(): AsyncGenerator<Buffer> {
    yield start;
    if (rest) yield* rest.read();
    yield RECORD_END;
  }
  let length = 0;
  await pipeline(whole, createGzip(), async (member: AsyncIterable<Buffer>) => {
    for await (const chunk of member) {
      await handle.appendFile(chunk);
      length += chunk.length;
    }
  });
  return length;
}
