import { stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { UploadedFile } from '../../description/description.js';
import { tidyLine } from '../../description/text.js';
import { ifPresent, moveFile } from '../../platform/files/disk.js';
import { measureImage, shrinkImage } from '../../platform/files/images.js';
import { mediaTypeOf } from '../../platform/files/media.js';
import { incomingPath, keepFile, type Place, storedPath } from '../../platform/files/store.js';
import type { Services } from '../../platform/services.js';

/** The longest side of each preview, in pixels. */
const SIDES = { screen: 1600, thumbnail: 400 };
export type PreviewSize = keyof typeof SIDES;

const LONGEST_NAME = 200;
/** These can make "gpj.exe" read as "exe.jpg". */
const DIRECTION_MARKS = /[\u202a-\u202e\u2066-\u2069]/g;

/** Content is stored once, however many descriptions hold it. */
function nameFor(sha256: string): string {
  return `objects/${sha256.slice(0, 2)}/${sha256}`;
}

/** Moves a received file into the store, and tells what it is. */
export async function storeUpload(
  { db, env }: Services,
  upload: { name: string; path: string },
): Promise<UploadedFile> {
  const type = await mediaTypeOf(upload.path);
  const { name, sha256, bytes } = await keepFile(db, env, upload.path, nameFor);
  const file = { name: tidyName(upload.name), type, bytes, sha256 };
  if (!type.startsWith('image/') || !(await previewOf(env, file, 'thumbnail'))) return file;
  return { ...file, ...(await measureImage(storedPath(env, name))) };
}

/** A long name keeps its end, where the extension is. One of dots alone would vanish from an address. */
function tidyName(given: string): string {
  const letters = Array.from(tidyLine(given.replace(DIRECTION_MARKS, '')).normalize());
  const name = letters.slice(-LONGEST_NAME).join('').trim();
  return /^\.*$/.test(name) ? 'file' : name;
}

/** Where the file is, unless it is missing or has the wrong length. */
export async function originalOf(place: Place, file: UploadedFile): Promise<string | undefined> {
  const original = storedPath(place, nameFor(file.sha256));
  return (await ifPresent(stat(original)))?.size === file.bytes ? original : undefined;
}

const inTheMaking = new Map<string, Promise<string | undefined>>();

/** Where a preview is. Previews are a cache outside the store, and one that is missing is made. */
export async function previewOf(
  place: Place,
  file: UploadedFile,
  size: PreviewSize,
): Promise<string | undefined> {
  const { sha256 } = file;
  const target = path.join(
    place.dataFolder,
    'previews',
    sha256.slice(0, 2),
    `${sha256}-${size}.webp`,
  );
  if (await ifPresent(stat(target))) return target;

  async function make(): Promise<string | undefined> {
    const source = await (size === 'screen'
      ? originalOf(place, file)
      : previewOf(place, file, 'screen'));
    const image = source && (await shrinkImage(source, SIDES[size]));
    if (!image) return undefined;
    const partial = await incomingPath(place);
    await writeFile(partial, image);
    await moveFile(partial, target);
    return target;
  }
  const making = inTheMaking.get(target) ?? make().finally(() => inTheMaking.delete(target));
  inTheMaking.set(target, making);
  return making;
}
