import { Refusal } from '../../platform/refusal.js';
import { Spool } from '../../platform/spool.js';
import { ByteReader } from './byte-reader.js';
import { GzipError } from './gzip.js';
import { type Head, readHead } from './head.js';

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
export class DamagedWarc extends Refusal {
  /** Set if the fault is in its compression. */
  gzipError?: GzipError;
}

export interface Reading {
  /** Of one record. */
  mostBytes?: number;
  /** Is told of what is no record. Unless it throws, reading goes on at the next one. */
  onDamage?: (damage: DamagedWarc) => void;
}

const VERSION_LINE = /^WARC\/\d+\.\d+\s*$/;
const NEXT_VERSION_LINE = /WARC\/\d\.\d\d?\r?\n/;
const LONGEST_VERSION_LINE = 32;

function stop(damage: DamagedWarc): never {
  throw damage;
}

/** The records in uncompressed bytes. No library at hand tells a cut file from a whole one. */
export async function* readRecords(
  bytes: AsyncIterable<Buffer>,
  { mostBytes = Infinity, onDamage = stop }: Reading = {},
): AsyncGenerator<StreamedRecord> {
  let number = 1;
  const damage = (name: string): DamagedWarc =>
    new DamagedWarc(`captures.problems.${name}`, { number, limit: mostBytes });

  async function* unpacked(): AsyncGenerator<Buffer> {
    try {
      yield* bytes;
    } catch (error) {
      if (!(error instanceof GzipError)) throw error;
      throw Object.assign(damage('badGzip'), { gzipError: error });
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

  async function recordAt(line: Buffer): Promise<StreamedRecord | DamagedWarc> {
    if (!VERSION_LINE.test(line.toString())) {
      reader.unread(line);
      return damage(number > 1 ? 'noRecord' : 'notWarc');
    }
    const head = await readHead(reader, line, 'utf8');
    if (!head) return damage('cutShort');
    const length = head.fields.get('content-length') ?? '';
    if (!/^\d+$/.test(length)) return damage('noLength');
    if (Number(length) > mostBytes) return damage('recordTooLarge');
    return { head, block: blockOf(Number(length)) };
  }

  try {
    for (; ; number++) {
      await reader.skipTo(/[^\r\n]/, 0);
      const line = await reader.line(LONGEST_VERSION_LINE);
      if (line.length === 0) return;
      const record = await recordAt(line);
      if (record instanceof DamagedWarc) {
        onDamage(record);
        await reader.skipTo(NEXT_VERSION_LINE, LONGEST_VERSION_LINE);
      } else {
        yield record;
      }
    }
  } finally {
    await reader.close();
  }
}

/** As `readRecords`, each held whole until the next is asked for. */
export async function* wholeRecords(
  bytes: AsyncIterable<Buffer>,
  reading?: Reading,
): AsyncGenerator<WarcRecord> {
  for await (const { head, block: chunks } of readRecords(bytes, reading)) {
    const block = new Spool();
    try {
      for await (const chunk of chunks) await block.write(chunk);
      yield { head, block };
    } finally {
      await block.close();
    }
  }
}
