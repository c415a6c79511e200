import { createHmac } from 'node:crypto';
import type { Request } from 'express';
import { hashSecret, newSecret } from '../platform/secrets.js';
import type { Cookies } from './cookies.js';

/** The token for a form. It is tied to this browser and, once there is one, to its session. */
export function csrfToken(cookies: Cookies): string {
  const secret = cookies.get('csrf') ?? newSecret();
  if (secret !== cookies.get('csrf')) cookies.set('csrf', secret);
  return createHmac('sha256', secret)
    .update(cookies.get('session') ?? '')
    .digest('base64url');
}

export function isOwnForm(request: Request, cookies: Cookies, token: string): boolean {
  if (request.get('sec-fetch-site') === 'cross-site' || !cookies.get('csrf')) return false;
  // Comparing hashes keeps the time taken from telling how much of the token was right.
  return hashSecret(token) === hashSecret(csrfToken(cookies));
}
