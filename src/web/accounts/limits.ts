import { mayWorkIn } from '../../accounts/limits.js';
import { HttpError } from '../http-error.js';
import type { Route } from '../route.js';
import type { Visit } from '../visit.js';

/** Ends the request with a 403 unless the visitor may work in this archive. */
export function requireArchive({ user }: Visit, archiveId: string | null | undefined): void {
  if (!mayWorkIn(user, archiveId)) throw new HttpError(403, 'errors.otherArchive');
}

/** Closes a route to staff with limits. */
export function spanningArchives(route: Route): Route {
  return { ...route, spansArchives: true };
}
