import type { Request } from 'express';
import { type Locale, LOCALES } from '../platform/wording.js';
import type { Cookies } from './cookies.js';

const YEAR_MS = 365 * 24 * 3_600_000;

/** The language asked for with `?lang=`, which is remembered, or else the browser's. */
export function chooseLocale(request: Request, query: URLSearchParams, cookies: Cookies): Locale {
  const known = (name: unknown): Locale | undefined => LOCALES.find((locale) => locale === name);
  const asked = known(query.get('lang'));
  if (asked) cookies.set('locale', asked, YEAR_MS);
  return known(cookies.get('locale')) ?? known(request.acceptsLanguages(...LOCALES)) ?? 'en';
}
