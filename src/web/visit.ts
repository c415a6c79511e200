import type { Request, Response } from 'express';
import type { User } from '../accounts/users.js';
import { type Locale, type Translate, translator } from '../platform/wording.js';
import { type Cookies, cookiesOf } from './cookies.js';
import { HttpError } from './http-error.js';
import { chooseLocale } from './locale.js';
import { pathTo, type Query, queryStringOf, type Site } from './site.js';
import type { Upload } from './uploads.js';

/** One request, with what every handler needs to answer it. */
export interface Visit {
  site: Site;
  request: Request;
  response: Response;
  cookies: Cookies;
  query: URLSearchParams;
  /** The fields of a posted form. */
  form: URLSearchParams;
  /** The files of a posted form. They are deleted after the request, unless moved away. */
  uploads: Upload[];
  locale: Locale;
  t: Translate;
  user?: User;
}

export function startVisit(site: Site, request: Request, response: Response): Visit {
  const cookies = cookiesOf(site, request, response);
  const query = fieldsOf(queryStringOf(request));
  const locale = chooseLocale(request, query, cookies);
  const form = fieldsOf(typeof request.body === 'string' ? request.body : '');
  const t = translator(locale);
  return { site, request, response, cookies, query, form, uploads: [], locale, t };
}

/** PostgreSQL refuses U+0000, and nobody means it. */
function fieldsOf(encoded: string): URLSearchParams {
  const pairs = [...new URLSearchParams(encoded)];
  return new URLSearchParams(
    pairs.map(([name, value]): [string, string] => [name, value.replaceAll('\0', '')]),
  );
}

export function pathParameter({ request }: Visit, name: string): string {
  return String(request.params[name] ?? '');
}

/** A whole number that fits PostgreSQL's `integer`. */
export function wholeNumber(text: string | null): number | undefined {
  return text && /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/** A row's number from the path. Anything else gives 0, which no row has. */
export function numberParameter(visit: Visit, name: string): number {
  return wholeNumber(pathParameter(visit, name)) ?? 0;
}

/** What `?q=` asks for, within the limit of the catalogue's searches. */
export function wordsSought({ query, site }: Visit): string {
  const words = query.get('q')?.trim() ?? '';
  const limit = site.env.limits.queryLength;
  if (words.length > limit) throw new HttpError(400, 'search.tooLong', { limit });
  return words;
}

/** For a route that admits only those who have logged in. */
export function userOf({ user }: Visit): User {
  if (!user) throw new Error('The route should not have admitted a stranger.');
  return user;
}

/** Ends an action. `flash` is the key of a message for the next page: `FILE.done.NAME`. */
export function redirect(
  visit: Visit,
  path: string,
  { flash, query }: { flash?: string; query?: Query } = {},
): void {
  if (flash) visit.cookies.set('flash', flash);
  visit.response.redirect(303, pathTo(visit.site, path, query));
}
