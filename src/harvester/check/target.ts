import { unescape } from 'node:querystring';
import type { Credentials } from '../../platform/http.js';
import { baseUrlOf } from '../endpoint.js';

const USER_AND_PASSWORD = /^(\s*(?:https?:\/\/)?)([^/:@\s]*):?([^/\s]*)@/i;

/** The base URL in what a person pasted, and its credentials, from the address or given beside it. */
export function targetOf(
  pasted: string,
  given: { user?: string; password?: string; apiKey?: string },
): { url: string; credentials: Credentials } {
  const [, , name = '', secret = ''] = USER_AND_PASSWORD.exec(pasted) ?? [];
  const url = baseUrlOf(pasted.replace(USER_AND_PASSWORD, '$1'));
  const user = given.user || unescape(name);
  const password = given.password || unescape(secret);
  const basic = user ? { user, password } : undefined;
  return { url, credentials: { origin: new URL(url).origin, basic, apiKey: given.apiKey } };
}
