import { decodeLink, type DecodedLink, linkOf } from '../link.js';
import { lower } from '../pattern.js';

/** Well within what an index takes. */
export const LONGEST_KEY = 600;

/** The form that an old name has whatever its host, case, escapes and order of fields. */
export function keyOfLink({ path, fields }: DecodedLink): string {
  const query = fields.map(([name, value]) => `${name}=${lower(value)}`).sort();
  return keyOfName(path) + (query.length > 0 ? `?${query.join('&')}` : '');
}

/** For a name that has been decoded already. */
export function keyOfName(name: string): string {
  const key = lower(name).split('/').filter(Boolean).join('/');
  return key.replace(/^index\.php\//, '');
}

export function keyOf(old: string): string {
  return keyOfLink(decodeLink(linkOf(old)));
}
