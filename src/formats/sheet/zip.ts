import { crc32 } from 'node:zlib';
import { type Entry, openPromise, type ZipFile } from 'yauzl';
import type { XmlElement } from '../../xml/element.js';
import { XmlError } from '../../xml/error.js';
import { streamXml } from '../../xml/stream.js';
import { excerpt, FileRefusal } from '../notice.js';
import type { SheetOptions } from './sheet.js';

const MOST_ENTRIES = 10_000;
/** Worksheets pack to about a tenth. Only a file built to exhaust its reader nears a thousandth. */
const HIGHEST_RATIO = 200;
const ALWAYS_HARMLESS = 10_000_000;

/** The XML files that a workbook is a ZIP archive of. */
export interface Package {
  has(name: string): boolean;
  /** Streams the elements with these names, as each closes. */
  elements(name: string, wanted: string[]): AsyncGenerator<XmlElement>;
  close(): void;
}

export async function openPackage(path: string, options: SheetOptions): Promise<Package> {
  const zip = await openPromise(path, { autoClose: false }).catch(refuseDamaged);
  const entries = await listParts(zip).catch((error: unknown) => {
    zip.close();
    return refuseDamaged(error);
  });
  const total = [...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  const limit = Math.min(options.fileBytes, ALWAYS_HARMLESS + HIGHEST_RATIO * zip.fileSize);
  const tooLarge = new FileRefusal(
    limit === options.fileBytes
      ? { key: 'sheets.file.unpacksTooLarge', values: { limit } }
      : { key: 'sheets.file.tooCompressed', values: { ratio: HIGHEST_RATIO } },
  );
  if (total > limit) {
    zip.close();
    throw tooLarge;
  }

  let done = 0;
  /** yauzl fails on an entry that is longer than it says. One may still be named many times. */
  async function* bytesOf(entry: Entry): AsyncGenerator<Buffer> {
    try {
      const stream: AsyncIterable<Buffer> = await zip.openReadStreamPromise(entry);
      yield* stream;
    } catch (error) {
      refuseDamaged(error);
    }
  }

  async function* checked(entry: Entry): AsyncGenerator<Buffer> {
    // yauzl leaves the checksum to its caller, and a changed byte often still unpacks.
    let checksum = 0;
    for await (const chunk of bytesOf(entry)) {
      if ((done += chunk.length) > limit) throw tooLarge;
      options.onProgress?.(Math.min(1, done / total));
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw damaged(`${entry.fileName}: wrong checksum`);
  }

  return {
    has: (name) => entries.has(name.toLowerCase()),
    async *elements(name, wanted) {
      const entry = entries.get(name.toLowerCase());
      if (!entry) throw damaged(`${excerpt(name)} is missing`);
      // What is not wanted is detached too, or it would pile up under the root.
      const detach = (_: XmlElement, ancestors: readonly XmlElement[]): boolean =>
        !ancestors.some((ancestor) => wanted.includes(ancestor.name));
      const parts = streamXml(checked(entry), { limits: options.limits, detach });
      try {
        for await (const { element } of parts) if (wanted.includes(element.name)) yield element;
      } catch (error) {
        throw error instanceof XmlError ? damaged(`${name}, ${error.message}`) : error;
      }
    },
    close: () => zip.close(),
  };
}

async function listParts(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MOST_ENTRIES) throw new FileRefusal({ key: 'importer.file.unknownFormat' });
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  return entries;
}

export function damaged(detail: string): FileRefusal {
  return new FileRefusal({ key: 'sheets.file.damaged', values: { detail } });
}

function refuseDamaged(error: unknown): never {
  if (error instanceof FileRefusal) throw error;
  throw damaged(error instanceof Error ? error.message : String(error));
}
