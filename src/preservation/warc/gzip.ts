import { createReadStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import { createGunzip, createInflateRaw } from 'node:zlib';
import { errorCode, errorMessage } from '../../platform/system-error.js';

/** Around a member that zlib wrote (RFC 1952, 2.3). */
const SIGNATURE = Buffer.from([0x1f, 0x8b, 0x08]);
const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;

/** Each may unpack to a thousand times as much. */
const CHUNK_BYTES = 16 * 1024;

export class GzipError extends Error {}

export function readBytes(file: string, start = 0, length = Infinity): AsyncIterable<Buffer> {
  return createReadStream(file, { start, end: start + length - 1, highWaterMark: CHUNK_BYTES });
}

/** Unpacks any number of members. Unlike a pipe, it gives all that precedes a fault, then throws. */
export async function* gunzipped(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const gunzip = createGunzip();
  const unpacked: Buffer[] = [];
  let wake = (): void => undefined;
  gunzip.on('data', (chunk: Buffer) => unpacked.push(chunk)).on('close', () => wake());
  const ending = finished(gunzip).then(() => undefined, errorMessage);

  let given = 0;
  try {
    for await (const chunk of cutAtMembers(source)) {
      given += chunk.length;
      if (gunzip.destroyed) break;
      await new Promise<void>((resolve) => {
        wake = resolve;
        gunzip.write(chunk, () => resolve());
      });
      yield* unpacked.splice(0);
      if (gunzip.bytesWritten < given) break;
    }
    gunzip.end();
    const fault = await ending;
    yield* unpacked;
    if (fault || gunzip.bytesWritten < given) throw new GzipError(fault);
  } finally {
    gunzip.destroy();
  }
}

/** zlib drops all that it made of a chunk with a fault, so no chunk may span two members. */
async function* cutAtMembers(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const chunk of source) {
    for (let start = 0, end: number; start < chunk.length; start = end) {
      const next = chunk.indexOf(SIGNATURE, start + 1);
      end = next < 0 ? chunk.length : next;
      yield chunk.subarray(start, end);
    }
  }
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
