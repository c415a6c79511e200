import { randomUUID } from 'node:crypto';
import { lstat, mkdir, opendir, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { ifPresent, moveFile, renameAnywhere } from '../../platform/files/disk.js';
import { measure, type Place } from '../../platform/files/store.js';
import type { Entry } from './archive.js';

/*
 * Files cannot join the database's transaction, so they wait in a folder that is laid out like the
 * data folder. New ones move in just before the commit: without their rows they are never served.
 * The few that would take another's place move in just after it.
 */

const FOLDERS = ['files', 'damaged', 'capturing', 'imports'];

/** Whether an entry names a file inside one of those folders, on any system. */
export function isFileEntry({ name }: Entry): boolean {
  const [folder = '', ...parts] = name.split('/');
  const isPlain = (part: string): boolean => !/^[. ]*$|[\\:\p{Cc}]/u.test(part);
  return FOLDERS.includes(folder) && parts.length > 0 && parts.every(isPlain);
}

function stagingFolder({ dataFolder }: Place): string {
  return path.join(dataFolder, 'restoring');
}

export function clearStaging(place: Place): Promise<void> {
  return rm(stagingFolder(place), { recursive: true, force: true });
}

/** A file that the data folder already has, whole, takes up no more room. */
export async function stageFile(place: Place, { name, content }: Entry): Promise<void> {
  const staged = path.join(stagingFolder(place), name);
  await mkdir(path.dirname(staged), { recursive: true });
  await writeFile(staged, content);
  const present = await measure(path.join(place.dataFolder, name)).catch(() => undefined);
  if (present && present.sha256 === (await measure(staged)).sha256) await rm(staged);
}

export async function placeNewFiles(place: Place): Promise<void> {
  for await (const name of filesUnder(stagingFolder(place))) {
    const target = path.join(place.dataFolder, name);
    if (await ifPresent(lstat(target))) continue;
    await moveFile(path.join(stagingFolder(place), name), target);
  }
}

/** What had a file's name is set aside, never deleted. */
export async function placeOtherFiles(place: Place): Promise<void> {
  for await (const name of filesUnder(stagingFolder(place))) {
    const target = path.join(place.dataFolder, name);
    const aside = path.join(place.dataFolder, 'replaced', `${name}.${randomUUID()}`);
    await ifPresent(renameAnywhere(target, aside));
    await moveFile(path.join(stagingFolder(place), name), target);
  }
}

async function* filesUnder(root: string, folder = ''): AsyncGenerator<string> {
  for await (const entry of (await ifPresent(opendir(path.join(root, folder)))) ?? []) {
    const name = path.join(folder, entry.name);
    if (entry.isDirectory()) yield* filesUnder(root, name);
    else yield name;
  }
}
