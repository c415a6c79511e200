import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { errorCode, errorMessage } from '../../platform/system-error.js';

export interface InputFile {
  /** As the user named it. */
  path: string;
  size: number;
  digest: string;
}

export type Input =
  ({ kind: 'file' } & InputFile) | { kind: 'skipped' | 'rejected'; path: string; reason: string };

/** The files that some paths name, folders included, in a fixed order and each only once. */
export async function listInputs(paths: string[], mostBytes: number): Promise<Input[]> {
  const seen = new Set<string>();

  async function visit(name: string, isInFolder: boolean): Promise<Input[]> {
    const real = await realpath(name);
    if (seen.has(real)) return [];
    seen.add(real);

    const stats = await stat(name);
    if (stats.isDirectory()) {
      const entries = (await readdir(name)).filter((entry) => !entry.startsWith('.')).sort();
      const inputs = await visitAll(
        entries.map((entry) => path.join(name, entry)),
        true,
      );
      if (isInFolder || inputs.some(({ kind }) => kind !== 'skipped')) return inputs;
      return [...inputs, { kind: 'rejected', path: name, reason: 'the folder holds no XML file' }];
    }
    if (!stats.isFile()) return [{ kind: 'rejected', path: name, reason: 'it is not a file' }];
    if (!/\.xml$/i.test(name) && !(await startsLikeXml(name))) {
      return [{ kind: isInFolder ? 'skipped' : 'rejected', path: name, reason: 'it is not XML' }];
    }
    if (stats.size > mostBytes) {
      const limit = mostBytes.toLocaleString('en');
      const reason = `it is larger than the limit of ${limit} bytes (LEGAJO_MAX_FILE_BYTES)`;
      return [{ kind: 'rejected', path: name, reason }];
    }
    return [{ kind: 'file', path: name, size: stats.size, digest: await digestOfFile(name) }];
  }

  async function visitAll(names: string[], isInFolder: boolean): Promise<Input[]> {
    const inputs: Input[][] = [];
    for (const name of names) {
      try {
        inputs.push(await visit(name, isInFolder));
      } catch (error) {
        inputs.push([{ kind: 'rejected', path: name, reason: explainFileError(error) }]);
      }
    }
    return inputs.flat();
  }

  return visitAll(paths, false);
}

export function explainFileError(error: unknown): string {
  if (errorCode(error) === 'ENOENT') return 'there is no such file or folder';
  if (errorCode(error) === 'EACCES') return 'you have no permission to read it';
  return errorMessage(error);
}

async function startsLikeXml(name: string): Promise<boolean> {
  const file = await open(name);
  try {
    const { buffer } = await file.read(Buffer.alloc(1024));
    // Past byte-order marks, the zeros of wide encodings and white space.
    return /^[\xef\xbb\xbf\xfe\xff\0\s]*</.test(buffer.toString('latin1'));
  } finally {
    await file.close();
  }
}

async function digestOfFile(name: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of readChunks(name)) hash.update(chunk);
  return hash.digest('hex');
}

/** The file is opened only when its first chunk is asked for, so that a failure has a listener. */
export async function* readChunks(name: string): AsyncGenerator<Buffer> {
  const stream: AsyncIterable<Buffer> = createReadStream(name);
  yield* stream;
}
