import { parseCookie } from 'cookie';
import type { Request, Response } from 'express';
import type { Site } from './site.js';

type Name = 'session' | 'csrf' | 'locale' | 'flash' | 'next';

export interface Cookies {
  get(name: Name): string | undefined;
  /** Without `lifetimeMs`, it lasts until the browser closes. */
  set(name: Name, value: string, lifetimeMs?: number): void;
  clear(name: Name): void;
  /** The value that this response sets, never one that the browser sent. */
  given(name: Name): string | undefined;
}

export function cookiesOf(site: Site, request: Request, response: Response): Cookies {
  const values = parseCookie(request.headers.cookie ?? '');
  const fullName = (name: Name): string => `legajo-${name}-${site.cookieSuffix}`;
  const secure = request.secure || site.env.baseUrl?.startsWith('https:') === true;
  const options = { httpOnly: true, sameSite: 'lax', secure } as const;
  const given = new Map<Name, string>();

  return {
    given: (name) => given.get(name),
    get: (name) => values[fullName(name)],
    set(name, value, maxAge) {
      values[fullName(name)] = value;
      given.set(name, value);
      response.cookie(fullName(name), value, { ...options, maxAge });
    },
    clear(name) {
      values[fullName(name)] = undefined;
      response.clearCookie(fullName(name), options);
    },
  };
}
