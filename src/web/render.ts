import ejs from 'ejs';
import { packagePath } from '../platform/paths.js';
import { LOCALES } from '../platform/wording.js';
import { loadRepository } from '../provider/repository.js';
import { csrfToken } from './csrf.js';
import { wordingHelpers } from './wording.js';
import { type Access, ARCHIVISTS, mayUse, STAFF } from './route.js';
import { pathTo, type Query } from './site.js';
import type { Visit } from './visit.js';

const VIEWS = packagePath('views');

export interface PageData extends Record<string, unknown> {
  title: string;
  /** Why the action that led here was refused. */
  problem?: string;
}

/** Sends a view inside the layout. Besides `data`, each view is given the helpers below. */
export async function render(
  visit: Visit,
  view: string,
  data: PageData,
  status = 200,
): Promise<void> {
  const { site, response, user, locale, t } = visit;
  const may = (access: Access): boolean => mayUse(access, user?.role);
  const locals = {
    ...wordingHelpers(visit),
    t,
    locale,
    user,
    isStaff: may(STAFF),
    isArchivist: may(ARCHIVISTS),
    menu: site.routes.filter(({ menu, access }) => menu && may(access)),
    currentPath: visit.request.path,
    url: (path: string, query?: Query) => pathTo(site, path, query),
    csrf: () => csrfToken(visit.cookies),
    siteName: await siteName(visit),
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

/** The error page must still appear when the database is what failed. */
function siteName({ site }: Visit): Promise<string> {
  return loadRepository(site.db, site.env).then(
    ({ name }) => name,
    () => 'Legajo',
  );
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
