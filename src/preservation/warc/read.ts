import { open } from 'node:fs/promises';
import { Refusal } from '../../platform/refusal.js';
import { Spool } from '../../platform/spool.js';
import { ByteReader } from './byte-reader.js';
import { gunzipped, GzipError, readBytes } from './gzip.js';
import { type Head, isBlank, readHead } from './head.js';

/** A record's block must be read to its end before the next record is asked for. */
export interface StreamedRecord {
  head: Head;
  block: AsyncIterable<Buffer>;
}

export interface WarcRecord {
  head: Head;
  block: Spool;
}

/** The file stops being a WARC here. The records before are whole. */
export class DamagedWarc extends Refusal {}

const VERSION_LINE = /^WARC\/\d+\.\d+\s*$/;
const LONGEST_VERSION_LINE = 32;

/** The records in uncompressed bytes. No library at hand tells a cut file from a whole one. */
export async function* readRecords(
  bytes: AsyncIterable<Buffer>,
  mostBytes = Infinity,
): AsyncGenerator<StreamedRecord> {
  let number = 1;
  const damage = (name: string): DamagedWarc =>
    new DamagedWarc(`captures.problems.${name}`, { number, limit: mostBytes });

  async function* unpacked(): AsyncGenerator<Buffer> {
    try {
      yield* bytes;
    } catch (error) {
      throw error instanceof GzipError ? damage('badGzip') : error;
    }
  }
  const reader = new ByteReader(unpacked());

  async function* blockOf(length: number): AsyncGenerator<Buffer> {
    let left = length;
    for await (const chunk of reader.take(length)) {
      left -= chunk.length;
      yield chunk;
    }
    if (left > 0) throw damage('cutShort');
  }

  try {
    for (; ; number++) {
      let line = await reader.line(LONGEST_VERSION_LINE);
      while (isBlank(line)) line = await reader.line(LONGEST_VERSION_LINE);
      if (line.length === 0) return;
      if (!VERSION_LINE.test(line.toString())) throw damage(number > 1 ? 'noRecord' : 'notWarc');
      const head = await readHead(reader, line, 'utf8');
      if (!head) throw damage('cutShort');
      const length = head.fields.get('content-length') ?? '';
      if (!/^\d+$/.test(length)) throw damage('noLength');
      if (Number(length) > mostBytes) throw damage('recordTooLarge');
      yield { head, block: blockOf(Number(length)) };
    }
  } finally {
    await reader.close();
  }
}

/** As `readRecords`, each held whole until the next is asked for. */
export async function* wholeRecords(
  bytes: AsyncIterable<Buffer>,
  mostBytes?: number,
): AsyncGenerator<WarcRecord> {
  for await (const { head, block: chunks } of readRecords(bytes, mostBytes)) {
    const block = new Spool();
    try {
      for await (const chunk of chunks) await block.write(chunk);
      yield { head, block };
    } finally {
      await block.close();
    }
  }
}

/** A file's bytes, be it plain, gzipped by the record or gzipped as a whole. */
export async function* unpackedFile(file: string): AsyncGenerator<Buffer> {
  const handle = await open(file);
  const { buffer } = await handle.read(Buffer.alloc(2)).finally(() => handle.close());
  yield* buffer.readUInt16BE() === 0x1f8b ? gunzipped(readBytes(file)) : readBytes(file);
}
