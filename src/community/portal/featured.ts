import { findPlacedUnits } from '../../catalog/browse.js';
import { Refusal } from '../../platform/refusal.js';
import type { Db } from '../../platform/sql.js';
import { changePortal, readPortal } from './settings.js';

const MOST_FEATURED = 12;

/** `typed` is a public description's id, or the address of its page. Returns the id. */
export async function feature(db: Db, typed: string): Promise<string> {
  const id = (/\/descriptions\/(\w+)/.exec(typed)?.[1] ?? typed).trim().toLowerCase();
  const [unit] = await findPlacedUnits(db, [id]);
  if (!unit) throw new Refusal('portal.refusals.noDescription');
  const featured = [...new Set([...(await readPortal(db)).featured, id])];
  if (featured.length > MOST_FEATURED) {
    throw new Refusal('portal.refusals.manyFeatured', { most: MOST_FEATURED });
  }
  await changePortal(db, { featured });
  return id;
}

/** False if it was not featured. */
export async function unfeature(db: Db, id: string): Promise<boolean> {
  const { featured } = await readPortal(db);
  await changePortal(db, { featured: featured.filter((other) => other !== id) });
  return featured.includes(id);
}

export async function raiseFeatured(db: Db, id: string): Promise<void> {
  const { featured } = await readPortal(db);
  const at = featured.indexOf(id);
  if (at < 1) return;
  await changePortal(db, { featured: featured.toSpliced(at, 1).toSpliced(at - 1, 0, id) });
}
