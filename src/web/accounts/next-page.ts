import { isStaff } from '../../accounts/limits.js';
import type { User } from '../../accounts/users.js';
import type { Visit } from '../visit.js';

const WEEK_MS = 7 * 24 * 3_600_000;

export function homeOf(user: User): string {
  return isStaff(user) ? '/admin' : '/';
}

/** The page that the visitor wanted when they were asked to log in. */
export function wantedPage({ form, query }: Visit): string | undefined {
  return localPath(form.get('next') ?? query.get('next'));
}

/** For someone who registers, and can log in only after a mail or an approval. */
export function rememberWantedPage(visit: Visit): void {
  const path = wantedPage(visit);
  if (path) visit.cookies.set('next', path, WEEK_MS);
}

export function pageAfterLogin(visit: Visit, user: User): string {
  const remembered = visit.cookies.get('next');
  if (remembered) visit.cookies.clear('next');
  return wantedPage(visit) ?? localPath(remembered) ?? homeOf(user);
}

/** Browsers read `//host` and `/\host` as another site. */
function localPath(path: string | null | undefined): string | undefined {
  return path && /^\/(?![/\\])[!-~]*$/.test(path) ? path : undefined;
}
