import type { Description, DigitalObject, UploadedFile } from './description.js';
import { isWebAddress } from './text.js';

interface Described {
  id: string;
  description: Description;
}

/** An upload's address is stored relative to its unit's page, and so is the same on any server. */
export function uploadedObject(file: UploadedFile): DigitalObject {
  return { url: `files/${file.sha256}/${encodeURIComponent(file.name)}`, file };
}

function hasUploads({ digitalObjects }: Description): boolean {
  return digitalObjects?.some(({ file }) => file !== undefined) ?? false;
}

/** Whether a reader can open the object: it is an upload, or a link to the web. */
export function isOnline({ url, file }: DigitalObject): boolean {
  return file !== undefined || isWebAddress(url);
}

/** The unit as it leaves the catalogue: with a whole address for each upload. */
export function withAddresses<Unit extends Described>(
  unit: Unit,
  links: { page(id: string): string },
): Unit {
  const { id, description } = unit;
  if (!hasUploads(description)) return unit;
  const digitalObjects = description.digitalObjects?.map((object) =>
    object.file
      ? { ...object, url: `${links.page(id)}/${uploadedObject(object.file).url}` }
      : object,
  );
  return { ...unit, description: { ...description, digitalObjects } };
}
