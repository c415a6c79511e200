import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';

const MEMORY_BYTES = 8 * 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;

/** Bytes of any size, written once and then read at will: in memory if few, or else in a file. */
export class Spool {
  size = 0;
  private chunks: Buffer[] = [];
  private file?: FileHandle;

  get isInMemory(): boolean {
    return !this.file;
  }

  async write(chunk: Buffer): Promise<void> {
    this.chunks.push(chunk);
    this.size += chunk.length;
    if (this.size <= MEMORY_BYTES) return;
    this.file ??= await openTemporaryFile();
    await this.file.appendFile(Buffer.concat(this.chunks.splice(0))).catch((error: unknown) => {
      // So that the message can say which disk is full.
      throw error instanceof Error ? Object.assign(error, { path: tmpdir() }) : error;
    });
  }

  async *read(start = 0, end = this.size): AsyncGenerator<Buffer> {
    for (let at = start; at < end; at += CHUNK_BYTES) {
      yield await this.slice(at, Math.min(end, at + CHUNK_BYTES));
    }
  }

  async slice(start: number, end: number): Promise<Buffer> {
    if (this.file) {
      const { buffer } = await this.file.read(Buffer.alloc(end - start), { position: start });
      return buffer;
    }
    if (this.chunks.length > 1) this.chunks = [Buffer.concat(this.chunks)];
    return this.chunks[0]?.subarray(start, end) ?? Buffer.alloc(0);
  }

  /** Frees the file, if there is one. What is in memory can still be read. */
  async close(): Promise<void> {
    await this.file?.close();
  }
}

/** Unlinked at once, so that the space is freed however the process ends. */
async function openTemporaryFile(): Promise<FileHandle> {
  const name = path.join(tmpdir(), `legajo-${randomUUID()}`);
  const file = await open(name, 'wx+', 0o600);
  await unlink(name);
  return file;
}
