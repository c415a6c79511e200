import { rm, stat, writeFile } from 'node:fs/promises';
import { measureImage, shrinkImage } from '../../platform/files/images.js';
import { incomingPath, keepFile, storedPath } from '../../platform/files/store.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { run, sql } from '../../platform/sql.js';
import { changePortal, type Logo, readPortal } from './settings.js';

export const MOST_MEGABYTES = 5;
/** Twice the greatest width that it is shown at. */
const SIDE = 480;

/** Only the pixels of an upload are kept, as a new image, so nothing in it can ever run. */
export async function setLogo(services: Services, upload: string): Promise<void> {
  const { db, env } = services;
  if ((await stat(upload)).size > MOST_MEGABYTES * 2 ** 20) {
    throw new Refusal('portal.refusals.largeLogo', { most: MOST_MEGABYTES });
  }
  const [image, made] = [await shrinkImage(upload, SIDE), await incomingPath(env)];
  if (image) await writeFile(made, image);
  const size = image && (await measureImage(made));
  if (!size) throw new Refusal('portal.refusals.badLogo');
  const { name, sha256 } = await keepFile(db, env, made, (digest) => `portal/${digest}.webp`);
  await replaceLogo(services, { name, sha256, width: size.width, height: size.height });
}

export function removeLogo(services: Services): Promise<void> {
  return replaceLogo(services, null);
}

async function replaceLogo({ db, env }: Services, logo: Logo | null): Promise<void> {
  const { logo: old } = await readPortal(db);
  await changePortal(db, { logo });
  if (!old || old.name === logo?.name) return;
  await run(db, sql`delete from stored_files where name = ${old.name}`);
  await rm(storedPath(env, old.name), { force: true });
}
