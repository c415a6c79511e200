import { type Part, type PortalSettings, readPortal } from '../../community/portal/settings.js';
import { hasPublicVersions } from '../../preservation/versions.js';
import { loadRepository } from '../../provider/repository.js';
import { HttpError } from '../http-error.js';
import type { Site } from '../site.js';
import type { Visit } from '../visit.js';

export interface Portal extends PortalSettings {
  /** The repository's name, which harvesters see too. */
  name: string;
  hasWebArchive: boolean;
}

/** How long a change made through another process may take to show in this one. */
const KEPT_MS = 1000;

const kept = new WeakMap<Site['db'], { readAt: number; portal: Promise<Portal> }>();

/**
 * What every page needs, read at most once a second. An administrator always has it read anew,
 * and so sees a change at once, whichever process answers next.
 */
export function portalOf({ site, user }: Pick<Visit, 'site' | 'user'>): Promise<Portal> {
  const now = site.now().getTime();
  const last = kept.get(site.db);
  const isRecent = last && Math.abs(now - last.readAt) < KEPT_MS;
  if (isRecent && user?.role !== 'administrator') return last.portal;

  const portal = read(site);
  kept.set(site.db, { readAt: now, portal });
  return portal;
}

export function forgetPortal({ db }: Pick<Site, 'db'>): void {
  kept.delete(db);
}

/** Ends the request with a 404 if the part is switched off. */
export async function requirePart(visit: Visit, part: Part): Promise<void> {
  if (!(await portalOf(visit))[part]) throw new HttpError(404);
}

async function read({ db, env }: Site): Promise<Portal> {
  const [settings, { name }] = await Promise.all([readPortal(db), loadRepository(db, env)]);
  return { ...settings, name, hasWebArchive: await hasPublicVersions(db) };
}
