import { createReadStream } from 'node:fs';
import { open, readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import type { Notice } from '../../formats/notice.js';
import { measure } from '../../platform/files/store.js';
import { errorCode, errorMessage } from '../../platform/system-error.js';

export interface InputFile {
  /** As the user named it. */
  path: string;
  storedAt: string;
  /** What it is known by from one import to the next: its full path, or its name when uploaded. */
  origin: string;
  isUpload: boolean;
  format: 'xml' | 'sheet';
  size: number;
  digest: string;
}

export type Input =
  ({ kind: 'file' } & InputFile) | { kind: 'skipped' | 'rejected'; path: string; notice: Notice };

interface Listing {
  fileBytes: number;
  name?: string;
}

/** The files that some paths name, folders included, in a fixed order and each only once. */
export async function listInputs(paths: string[], listing: Listing): Promise<Input[]> {
  const seen = new Set<string>();

  async function visit(name: string, isInFolder: boolean): Promise<Input[]> {
    const real = await realpath(name);
    if (seen.has(real)) return [];
    seen.add(real);

    const stats = await stat(name);
    if (stats.isFile()) return [await examine(name, stats.size, isInFolder, listing)];
    if (!stats.isDirectory()) return [rejected(name, { key: 'importer.file.notAFile' })];

    // Office keeps a "~$" file beside each one that is open.
    const entries = (await readdir(name)).filter((entry) => !/^(\.|~\$)/.test(entry)).sort();
    const inputs = await visitAll(
      entries.map((entry) => path.join(name, entry)),
      true,
    );
    if (isInFolder || inputs.some(({ kind }) => kind !== 'skipped')) return inputs;
    return [...inputs, rejected(name, { key: 'importer.file.emptyFolder' })];
  }

  async function visitAll(names: string[], isInFolder: boolean): Promise<Input[]> {
    const inputs: Input[][] = [];
    for (const name of names) {
      try {
        inputs.push(await visit(name, isInFolder));
      } catch (error) {
        inputs.push([rejected(listing.name ?? name, explainFileError(error))]);
      }
    }
    return inputs.flat();
  }

  return visitAll(paths, false);
}

async function examine(
  storedAt: string,
  size: number,
  isInFolder: boolean,
  { fileBytes, name }: Listing,
): Promise<Input> {
  const shown = name ?? storedAt;
  if (!isInFolder && /\.warc(\.gz)?$/i.test(shown)) {
    return rejected(shown, { key: 'importer.file.warc' });
  }
  const isXml = /\.xml$/i.test(shown) || (await startsLikeXml(storedAt));
  // Web programs save HTML under the name .xls.
  if (isXml && /\.(xls|fods)$/i.test(shown))
    return rejected(shown, { key: 'sheets.file.oldExcel' });
  // Any text can be read as a table, and a folder may hold notes and lists.
  if (!isXml && isInFolder && !/\.(csv|xls[xmb]?|ods)$/i.test(shown)) {
    return { kind: 'skipped', path: shown, notice: { key: 'importer.file.notNamed' } };
  }
  const format = isXml ? 'xml' : 'sheet';
  if (size > fileBytes) {
    return rejected(shown, { key: 'importer.file.tooLarge', values: { limit: fileBytes } });
  }
  const origin = name ?? path.resolve(storedAt);
  const { sha256: digest } = await measure(storedAt);
  return {
    kind: 'file',
    path: shown,
    storedAt,
    origin,
    isUpload: name !== undefined,
    format,
    size,
    digest,
  };
}

/** How a report on `file` names an earlier one. The server's folders are not for those who upload. */
export function shownOrigin(origin: string, { isUpload }: InputFile): string {
  // It takes either separator, and the catalogue may have moved between systems.
  return isUpload ? path.win32.basename(origin) : origin;
}

function rejected(name: string, notice: Notice): Input {
  return { kind: 'rejected', path: name, notice };
}

export function explainFileError(error: unknown): Notice {
  if (errorCode(error) === 'ENOENT') return { key: 'importer.file.missing' };
  if (errorCode(error) === 'EACCES') return { key: 'importer.file.forbidden' };
  // The system's message ends with the path, which the report gives in its own way.
  const detail = errorMessage(error).replace(/, \w+ '.*$/s, '');
  return { key: 'importer.file.unreadable', values: { detail } };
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

/** The file is opened only when its first chunk is asked for, so that a failure has a listener. */
export async function* readChunks(name: string): AsyncGenerator<Buffer> {
  const stream: AsyncIterable<Buffer> = createReadStream(name);
  yield* stream;
}
