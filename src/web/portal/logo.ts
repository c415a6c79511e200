import { readFile } from 'node:fs/promises';
import { removeLogo, setLogo } from '../../community/portal/logo.js';
import { ifPresent } from '../../platform/files/disk.js';
import { storedPath } from '../../platform/files/store.js';
import { Refusal } from '../../platform/refusal.js';
import { audit } from '../accounts/audit.js';
import { found } from '../http-error.js';
import { ADMINISTRATORS, type Route } from '../route.js';
import type { Visit } from '../visit.js';
import { portalOf } from './current.js';
import { PORTAL_PATH, portalForm } from './settings.js';

const PATH = `${PORTAL_PATH}/logo`;

export const logoRoutes: Route[] = [
  { method: 'get', path: '/logo.webp', access: 'public', handle: sendLogo },
  {
    method: 'post',
    path: PATH,
    access: ADMINISTRATORS,
    takesFiles: true,
    handle: portalForm(upload),
  },
  { method: 'post', path: `${PATH}/delete`, access: ADMINISTRATORS, handle: portalForm(remove) },
];

/** Pages name it with its checksum, and under that address it never changes. */
async function sendLogo(visit: Visit): Promise<void> {
  const { site, query, response } = visit;
  const logo = found((await portalOf(visit)).logo ?? undefined);
  const image = found(await ifPresent(readFile(storedPath(site.env, logo.name))));
  const isNamed = query.get('v') === logo.sha256;
  response.set('Cache-Control', isNamed ? 'public, max-age=31536000, immutable' : 'no-cache');
  response.type('webp').send(image);
}

async function upload(visit: Visit): Promise<string> {
  const [file] = visit.uploads;
  if (!file) throw new Refusal('portal.refusals.noLogo');
  await setLogo(visit.site, file.path);
  await audit(visit, 'portal.audit.logoSet', { name: file.name, path: PORTAL_PATH });
  return 'portal.done.logoSet';
}

async function remove(visit: Visit): Promise<string> {
  await removeLogo(visit.site);
  await audit(visit, 'portal.audit.logoRemoved');
  return 'portal.done.logoRemoved';
}
