import ejs from 'ejs';
import { DEFAULT_SETTINGS } from '../community/portal/settings.js';
import { packagePath } from '../platform/paths.js';
import { LOCALES } from '../platform/wording.js';
import { DEFAULT_NAME } from '../provider/repository.js';
import { adminMenuOf, type MenuEntry } from './admin-menu.js';
import { csrfToken } from './csrf.js';
import { type Portal, portalOf } from './portal/current.js';
import { wordingHelpers } from './wording.js';
import { type Access, ARCHIVISTS, mayUse, STAFF } from './route.js';
import { pathTo, type Query } from './site.js';
import type { Visit } from './visit.js';

const VIEWS = packagePath('views');
const REFRESH_SECONDS = 2;

export interface PageData extends Record<string, unknown> {
  title: string;
  /** Why the action that led here was refused. The status is then 422, unless another is given. */
  problem?: string;
}

/** Sends a view inside the layout. Besides `data`, each view is given the helpers below. */
export async function render(
  visit: Visit,
  view: string,
  data: PageData,
  status = data.problem ? 422 : 200,
): Promise<void> {
  const { site, response, user, locale, t } = visit;
  const may = (access: Access): boolean => mayUse(access, user?.role);
  // The error page must still appear when the database is what failed.
  const portal = await portalOf(visit).catch(() => ({
    ...DEFAULT_SETTINGS,
    name: DEFAULT_NAME,
    hasWebArchive: false,
  }));
  const locals = {
    ...wordingHelpers(visit),
    t,
    locale,
    user,
    isStaff: may(STAFF),
    isArchivist: may(ARCHIVISTS),
    menu: may(STAFF) ? menuOf(visit, portal) : [],
    currentPath: visit.request.path,
    url: (path: string, query?: Query) => pathTo(site, path, query),
    csrf: () => csrfToken(visit.cookies),
    portal,
    siteName: portal.name,
    translations: translationsOf(visit),
    flash: takeFlash(visit),
    problem: undefined,
    ...data,
  };

  const options = { cache: true, root: VIEWS };
  const content = await ejs.renderFile(`${VIEWS}/${view}.ejs`, locals, options);
  const html = await ejs.renderFile(`${VIEWS}/layout.ejs`, { ...locals, content }, options);
  response.set('Cache-Control', user ? 'no-store' : 'private, no-cache');
  response.status(status).type('html').send(html);
}

/** Has the page reload by itself, and tells whether it will: its reader can stop that (WCAG 2.2.1). */
export function keepRefreshing({ query, response }: Visit): boolean {
  if (query.has('still')) return false;
  response.set('Refresh', String(REFRESH_SECONDS));
  return true;
}

function menuOf(visit: Visit, portal: Portal): MenuEntry[] {
  const closed = visit.site.routes.filter(({ part }) => part && !portal[part]);
  return adminMenuOf(visit).filter((entry) => !closed.some(({ path }) => path === entry.path));
}

function translationsOf({ query, locale }: Visit): { locale: string; href: string }[] {
  return LOCALES.filter((other) => other !== locale).map((other) => {
    const parameters = new URLSearchParams(query);
    parameters.set('lang', other);
    return { locale: other, href: `?${parameters.toString()}` };
  });
}

function takeFlash({ cookies, t }: Visit): string | undefined {
  const name = cookies.get('flash');
  if (!name) return undefined;
  cookies.clear('flash');
  return /^\w+\.done\.\w+$/.test(name) ? t(name) : undefined;
}
