import { stat } from 'node:fs/promises';
import type { DigitalObject } from '../../description/description.js';
import { isWebAddress, tidyLine } from '../../description/text.js';
import { uploadedObject } from '../../description/uploads.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import type { Db } from '../../platform/sql.js';
import type { Editor } from '../edit/editor.js';
import { loadChangeable } from '../edit/rules.js';
import { saveUnit } from '../edit/save.js';
import { storeUpload } from './stored.js';

/** Each revision holds the whole list. */
export const MOST_OBJECTS = 1000;

/** An object as a page showed it. The list may have changed since, and may hold an address twice. */
export interface Seen {
  url: string;
  index: number;
}

async function changeObjects(
  db: Db,
  editor: Editor,
  id: string,
  change: (objects: DigitalObject[]) => DigitalObject[],
): Promise<void> {
  await saveUnit(db, editor, id, ({ description }) => ({
    description: { ...description, digitalObjects: change(description.digitalObjects ?? []) },
  }));
}

function requireRoom(objects: DigitalObject[], more: number): void {
  if (objects.length + more > MOST_OBJECTS) {
    throw new Refusal('objects.tooMany', { limit: MOST_OBJECTS });
  }
}

/** Adds the files that the unit does not have yet, in one revision. Tells how many that was. */
export async function addUploads(
  services: Services,
  editor: Editor,
  id: string,
  uploads: { name: string; path: string }[],
): Promise<number> {
  // What is stored stays stored, so whatever can be refused is refused first.
  const { description } = await loadChangeable(services.db, editor, id);
  if (uploads.length === 0) throw new Refusal('objects.noFile');
  requireRoom(description.digitalObjects ?? [], uploads.length);
  for (const { name, path } of uploads) {
    if ((await stat(path)).size === 0) throw new Refusal('objects.emptyFile', { name });
  }

  const stored: DigitalObject[] = [];
  for (const upload of uploads) stored.push(uploadedObject(await storeUpload(services, upload)));

  let added: DigitalObject[] = [];
  await changeObjects(services.db, editor, id, (objects) => {
    const known = new Set(objects.map(({ file }) => file?.sha256));
    added = stored.filter(({ file }) => !known.has(file?.sha256) && known.add(file?.sha256));
    requireRoom(objects, added.length);
    return [...objects, ...added];
  });
  return added.length;
}

export async function addLink(
  db: Db,
  editor: Editor,
  id: string,
  link: { url: string; title: string },
): Promise<void> {
  const url = tidyLine(link.url);
  if (!isWebAddress(url)) throw new Refusal('objects.badAddress', { url });
  const { username, password } = new URL(url);
  if (username || password) throw new Refusal('objects.hasPassword');
  await changeObjects(db, editor, id, (objects) => {
    if (objects.some((object) => object.url === url)) throw new Refusal('objects.alreadyLinked');
    requireRoom(objects, 1);
    return [...objects, { url, title: link.title }];
  });
}

/** Gives an object a title, and a place counted from 1. */
export function changeObject(
  db: Db,
  editor: Editor,
  id: string,
  { seen, title, place }: { seen: Seen; title: string; place: number },
): Promise<void> {
  return changeObjects(db, editor, id, (objects) => {
    const object = find(objects, seen);
    // A place that was left as shown must not undo another person's reordering.
    const index = place - 1 === seen.index ? objects.indexOf(object) : place - 1;
    return objects.filter((other) => other !== object).toSpliced(index, 0, { ...object, title });
  });
}

/** Its file stays in the store, for the revisions that hold it. */
export function removeObject(db: Db, editor: Editor, id: string, seen: Seen): Promise<void> {
  return changeObjects(db, editor, id, (objects) => {
    const object = find(objects, seen);
    return objects.filter((other) => other !== object);
  });
}

function find(objects: DigitalObject[], { url, index }: Seen): DigitalObject {
  const object = [objects[index], ...objects].find((each) => each?.url === url);
  if (!object) throw new Refusal('objects.gone');
  return object;
}
