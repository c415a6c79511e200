import type { Credentials } from '../../platform/http.js';
import { readAddress } from '../address.js';

/** The base URL in what a person pasted, and its credentials, from the address or given beside it. */
export function targetOf(
  pasted: string,
  { user, password = '', apiKey }: { user?: string; password?: string; apiKey?: string },
): { url: string; credentials: Credentials } {
  const address = readAddress(pasted);
  const basic = user ? { user, password } : address.basic;
  return { url: address.url, credentials: { origin: new URL(address.url).origin, basic, apiKey } };
}
