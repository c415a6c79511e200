import { readFile, rm, stat, writeFile } from 'node:fs/promises';
import type { OutputInfo } from 'sharp';
import { incomingPath, keepFile, storedPath } from '../../platform/files/store.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { run, sql } from '../../platform/sql.js';
import { changePortal, type Logo, readPortal } from './settings.js';

export const MOST_MEGABYTES = 5;
const MOST_MEGAPIXELS = 25;
/** Twice the most that it is shown at. */
const BOX = { width: 480, height: 96 };

/** Only the pixels of an upload are kept, as a new PNG, so nothing in it can ever run. */
export async function setLogo(services: Services, upload: string): Promise<void> {
  const { db, env } = services;
  if ((await stat(upload)).size > MOST_MEGABYTES * 2 ** 20) {
    throw new Refusal('portal.refusals.largeLogo', { most: MOST_MEGABYTES });
  }
  const { data, info } = await redrawn(await readFile(upload));
  const made = await incomingPath(env);
  await writeFile(made, data);
  const { name, sha256 } = await keepFile(db, env, made, (digest) => `portal/${digest}.png`);
  await replaceLogo(services, { name, sha256, width: info.width, height: info.height });
}

export function removeLogo(services: Services): Promise<void> {
  return replaceLogo(services, null);
}

/** From a buffer, an SVG has no folder from which to take other files. */
async function redrawn(image: Buffer): Promise<{ data: Buffer; info: OutputInfo }> {
  const { default: sharp } = await import('sharp');
  try {
    return await sharp(image, { limitInputPixels: MOST_MEGAPIXELS * 1e6, autoOrient: true })
      .resize({ ...BOX, fit: 'inside' })
      .timeout({ seconds: 10 })
      .png()
      .toBuffer({ resolveWithObject: true });
  } catch {
    throw new Refusal('portal.refusals.badLogo', { most: MOST_MEGAPIXELS });
  }
}

async function replaceLogo({ db, env }: Services, logo: Logo | null): Promise<void> {
  const { logo: old } = await readPortal(db);
  await changePortal(db, { logo });
  if (!old || old.name === logo?.name) return;
  await run(db, sql`delete from stored_files where name = ${old.name}`);
  await rm(storedPath(env, old.name), { force: true });
}
