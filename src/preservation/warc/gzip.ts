import { createReadStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import { crc32, createInflateRaw } from 'node:zlib';
import { errorCode } from '../../platform/system-error.js';
import { ByteReader } from './byte-reader.js';

/** Around a member (RFC 1952, 2.3). */
const SIGNATURE = Buffer.from([0x1f, 0x8b, 0x08]);
const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
const FLAGS = { headerCrc: 2, extra: 4, name: 8, comment: 16 };

/** Each may unpack to a thousand times as much. */
const CHUNK_BYTES = 16 * 1024;

export class GzipError extends Error {
  /** `start` is how many packed bytes come before the member at fault. */
  constructor(readonly start: number) {
    super('A gzip member is damaged or cut short');
  }
}

export function readBytes(file: string, start = 0, length = Infinity): AsyncIterable<Buffer> {
  return createReadStream(file, { start, end: start + length - 1, highWaterMark: CHUNK_BYTES });
}

/**
 * Unpacks any number of members, each on its own. zlib's gunzip would not say where a damaged one
 * begins, and drops the end of a sound one that is followed by noise.
 */
export async function* gunzipped(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const reader = new ByteReader(source);
  try {
    for (;;) {
      const start = reader.position;
      const header = await reader.bytes(HEADER_BYTES);
      if (header.length === 0) return;
      const isSound = (await passHeader(reader, header)) && (yield* inflated(reader));
      if (!isSound) throw new GzipError(start);
    }
  } finally {
    await reader.close();
  }
}

/** Reads past the optional parts of a header, and tells whether it is one. */
async function passHeader(reader: ByteReader, header: Buffer): Promise<boolean> {
  if (header.length < HEADER_BYTES || header.indexOf(SIGNATURE) !== 0) return false;
  const flags = header.readUInt8(3);
  if (flags & FLAGS.extra) {
    const [low = 0, high = 0] = await reader.bytes(2);
    await reader.bytes(low + 256 * high);
  }
  for (const text of [FLAGS.name, FLAGS.comment]) {
    if (!(flags & text)) continue;
    await reader.skipTo(/\0/, 0);
    await reader.bytes(1);
  }
  if (flags & FLAGS.headerCrc) await reader.bytes(2);
  return true;
}

/** Tells whether the member was sound. Its end is held back until its CRC has vouched for it. */
async function* inflated(reader: ByteReader): AsyncGenerator<Buffer, boolean> {
  const inflate = createInflateRaw();
  const unpacked: Buffer[] = [];
  let [given, crc] = [0, 0];
  let wake = (): void => undefined;
  inflate.on('error', () => wake());
  inflate.on('data', (chunk: Buffer) => {
    unpacked.push(chunk);
    crc = crc32(chunk, crc);
  });

  try {
    for await (const chunk of reader.take()) {
      yield* unpacked.splice(0, unpacked.length - 1);
      given += chunk.length;
      await new Promise<void>((resolve) => {
        wake = resolve;
        inflate.write(chunk, () => resolve());
      });
      if (inflate.errored) return false;
      if (inflate.bytesWritten === given) continue;
      reader.unread(chunk.subarray(inflate.bytesWritten - given));
      break;
    }
    const trailer = await reader.bytes(TRAILER_BYTES);
    const isCut = trailer.length < TRAILER_BYTES;
    if (!isCut && trailer.readUInt32LE() !== crc) return false;
    yield* unpacked;
    return !isCut;
  } finally {
    inflate.destroy();
  }
}

/** Where the next member may begin, from a place in a file on. */
export async function nextMember(file: string, start: number): Promise<number | undefined> {
  let [held, heldAt] = [Buffer.alloc(0), start];
  for await (const chunk of readBytes(file, start)) {
    const bytes = Buffer.concat([held, chunk]);
    const at = bytes.indexOf(SIGNATURE);
    if (at >= 0) return heldAt + at;
    held = bytes.subarray(1 - SIGNATURE.length);
    heldAt += bytes.length - held.length;
  }
  return undefined;
}

/** The length of the member that zlib wrote at a place in a file, unless it is torn. */
export async function memberLength(file: string, start: number): Promise<number | undefined> {
  const source = createReadStream(file, { start: start + HEADER_BYTES });
  const inflate = createInflateRaw();
  source.on('error', (error) => inflate.destroy(error));
  try {
    await finished(source.pipe(inflate).resume(), { writable: false });
    return HEADER_BYTES + inflate.bytesWritten + TRAILER_BYTES;
  } catch (error) {
    if (errorCode(error)?.startsWith('Z_')) return undefined;
    throw error;
  } finally {
    source.destroy();
    inflate.destroy();
  }
}
