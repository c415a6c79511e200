import { createHash, type Hash } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { type FileHandle, writeFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { finished, pipeline } from 'node:stream/promises';
import { extract, type Pack, pack } from 'tar-stream';
import { errorMessage } from '../../platform/system-error.js';

/*
 * A backup is a tar file whose last entry is a seal: one SHA-256 over the name, size and content of
 * every entry before it. So no entry can be changed, lost, added or moved unnoticed.
 */

export interface Entry {
  name: string;
  bytes: number;
  content: AsyncIterable<Buffer>;
}

/** Its message says what is wrong, as the end of a sentence. */
export class DamagedBackup extends Error {}

const SEAL = 'seal';
const LARGEST_IN_MEMORY = 2 ** 29;
const READ_BYTES = 2 ** 20;

export function entryOf(name: string, content: Buffer | string): Entry {
  return { name, bytes: Buffer.byteLength(content), content: Readable.from(Buffer.from(content)) };
}

export function contentOf({ name, bytes, content }: Entry): Promise<Buffer> {
  if (bytes > LARGEST_IN_MEMORY) throw new DamagedBackup(`its entry ${name} is too large`);
  return buffer(content);
}

export async function writeArchive(
  file: FileHandle,
  entries: AsyncIterable<Entry>,
  signal?: AbortSignal,
): Promise<void> {
  const tar = pack();
  const filling = fill(tar, entries).catch((error: unknown) => {
    tar.destroy(error instanceof Error ? error : new Error(String(error)));
  });
  try {
    await writeFile(file, bytesOf(tar), { signal });
  } finally {
    tar.destroy();
    await filling;
  }
}

async function fill(tar: Pack, entries: AsyncIterable<Entry>): Promise<void> {
  const seal = createHash('sha256');
  for await (const entry of entries) await append(tar, sealed(entry, seal));
  await append(tar, entryOf(SEAL, `${seal.digest('hex')}\n`));
  tar.finalize();
}

async function append(tar: Pack, { name, bytes, content }: Entry): Promise<void> {
  await pipeline(content, tar.entry({ name, size: bytes, mode: 0o600 }));
}

/** The entries of a file, which are to be believed only once the last has been read. */
export async function* readArchive(file: string, signal?: AbortSignal): AsyncGenerator<Entry> {
  const seal = createHash('sha256');
  let isSealed = false;
  for await (const entry of entriesOf(file, signal)) {
    if (isSealed) throw new DamagedBackup('something has been added to its end');
    if (entry.name === SEAL) {
      isSealed = String(await contentOf(entry)) === `${seal.digest('hex')}\n`;
      if (!isSealed) throw new DamagedBackup('its content does not match its checksum');
    } else {
      const next = sealed(entry, seal);
      yield next;
      // Whatever the caller left unread.
      await finished(Readable.from(next.content).resume());
    }
  }
  if (!isSealed) throw new DamagedBackup('its end is missing');
}

async function* entriesOf(file: string, signal?: AbortSignal): AsyncGenerator<Entry> {
  const source = createReadStream(file, { signal, highWaterMark: READ_BYTES });
  await once(source, 'open');
  const tar = extract();
  const feeding = pipeline(source, tar).catch(() => undefined);
  try {
    for await (const entry of orDamaged(tar)) {
      const { name, size, type } = entry.header;
      if (type !== 'file') throw new DamagedBackup(`its entry ${name} is not a file`);
      yield { name, bytes: size, content: orDamaged(bytesOf(entry)) };
    }
  } finally {
    source.destroy();
    await feeding;
  }
}

async function* orDamaged<T>(reading: AsyncIterable<T>): AsyncGenerator<T> {
  try {
    yield* reading;
  } catch (error) {
    throw new DamagedBackup(`it cannot be read to its end (${errorMessage(error)})`);
  }
}

function sealed({ name, bytes, content }: Entry, seal: Hash): Entry {
  async function* hashed(): AsyncGenerator<Buffer> {
    seal.update(`${name}\n${bytes}\n`);
    for await (const chunk of content) {
      seal.update(chunk);
      yield chunk;
    }
  }
  return { name, bytes, content: hashed() };
}

/** The library's streams do not say what they carry. */
async function* bytesOf(stream: AsyncIterable<unknown>): AsyncGenerator<Buffer> {
  for await (const chunk of stream) if (Buffer.isBuffer(chunk)) yield chunk;
}
