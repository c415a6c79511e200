import express, { type RequestHandler } from 'express';
import { findSessionUser } from '../accounts/sessions.js';
import { cookiesOf } from './cookies.js';
import { mayUse, type Route, STAFF } from './route.js';
import type { Site } from './site.js';

export const FORM_BYTES = 1024 * 1024;

/** Room for the longest element that an import takes, at the three bytes of an escaped sign. */
export function longFormBytes({ env }: Site): number {
  return FORM_BYTES + 3 * env.limits.xml.text;
}

/** Reads a posted form as text. A long one is read only from staff, since it is held in memory. */
export function formBody(site: Site, { access }: Route): RequestHandler {
  const type = 'application/x-www-form-urlencoded';
  const short = express.text({ type, limit: FORM_BYTES });
  if (access !== STAFF) return short;

  const long = express.text({ type, limit: longFormBytes(site) });
  return async (request, response, next) => {
    const isLong = Number(request.get('content-length')) > FORM_BYTES;
    const session = isLong && cookiesOf(site, request, response).get('session');
    const user = session ? await findSessionUser(site, session) : undefined;
    const read: RequestHandler = mayUse(STAFF, user?.role) ? long : short;
    await read(request, response, next);
  };
}
