import { findPlacedUnits } from '../../catalog/browse.js';
import { MOST_MEGABYTES } from '../../community/portal/logo.js';
import { changePortal, PARTS } from '../../community/portal/settings.js';
import { checkedLine, optionalText } from '../../community/writing.js';
import { LOCALES } from '../../platform/wording.js';
import { changeRepository } from '../../provider/repository.js';
import { audit } from '../accounts/audit.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import { ADMINISTRATORS, type Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { forgetPortal, portalOf } from './current.js';

export const PORTAL_PATH = '/admin/portal';

export const settingsRoutes: Route[] = [
  {
    method: 'get',
    path: PORTAL_PATH,
    access: ADMINISTRATORS,
    menu: 'portal.menu',
    handle: (visit) => showSettings(visit),
  },
  { method: 'post', path: PORTAL_PATH, access: ADMINISTRATORS, handle: portalForm(saveWording) },
  {
    method: 'post',
    path: `${PORTAL_PATH}/parts`,
    access: ADMINISTRATORS,
    handle: portalForm(saveSwitches),
  },
];

/** As that of the repository's own form. */
const LONGEST_NAME = 300;

/** The handler of one of the page's forms. `change` gives the key of the message that follows. */
export function portalForm(change: (visit: Visit) => Promise<string>): Route['handle'] {
  return async (visit) => {
    try {
      const flash = await change(visit);
      forgetPortal(visit.site);
      redirect(visit, PORTAL_PATH, { flash });
    } catch (error) {
      await showSettings(visit, reasonFor(visit, error));
    }
  };
}

async function showSettings(visit: Visit, problem?: string): Promise<void> {
  const { featured } = await portalOf(visit);
  const units = await findPlacedUnits(visit.site.db, featured);
  const data = {
    title: visit.t('portal.title'),
    problem,
    typed: Object.fromEntries(visit.form),
    parts: PARTS,
    locales: LOCALES,
    megabytes: MOST_MEGABYTES,
    featured: featured.map((id) => ({ id, unit: units.find((unit) => unit.id === id) })),
  };
  await render(visit, 'portal/settings', data);
}

async function saveWording(visit: Visit): Promise<string> {
  const { site, form } = visit;
  const name = checkedLine('name', form.get('name') ?? '', LONGEST_NAME);
  const welcome = Object.fromEntries(
    LOCALES.map((locale) => [locale, optionalText(form.get(`welcome-${locale}`) ?? '')]),
  );
  await changeRepository(site.db, { name });
  await changePortal(site.db, { welcome });
  await audit(visit, 'portal.audit.worded', { name, path: PORTAL_PATH });
  return 'portal.done.saved';
}

async function saveSwitches(visit: Visit): Promise<string> {
  const before = await portalOf(visit);
  for (const part of PARTS) {
    const isOn = visit.form.has(part);
    if (isOn === before[part]) continue;
    await changePortal(visit.site.db, { [part]: isOn });
    await audit(visit, `portal.audit.${part}.${isOn ? 'on' : 'off'}`);
  }
  return 'portal.done.saved';
}
