import type { Moment } from '../../preservation/access/look-up.js';
import { typedAddress } from '../../preservation/address.js';
import type { Version } from '../../preservation/versions.js';
import { found } from '../http-error.js';
import type { Query } from '../site.js';
import { type Visit, wholeNumber } from '../visit.js';

export const FIND = '/captures';
export const REPLAY = '/captures/replay';
export const CONTENT = '/captures/content';
export const SITES = '/admin/captures';

/** What is left out of a time is taken from the middle of its year, month or day. */
const MIDDLE = '00000701120000000';

export function sitePath({ id }: { id: number }): string {
  return `${SITES}/${id}`;
}

export function versionPath({ id }: { id: number }): string {
  return `${SITES}/versions/${id}`;
}

/** The address goes in the query: proxies merge the slashes of one that is in the path. */
export function queryFor({ url, at, versionId }: Moment): Query {
  return { at: at.toISOString().replace(/\D/g, ''), version: versionId, url };
}

export function homeOf({ id, homeUrl, datedAt }: Version): Query | undefined {
  return homeUrl ? queryFor({ url: homeUrl, at: datedAt, versionId: id }) : undefined;
}

/** `at` is a time in UTC as digits, from the year down to any precision. Without it, now. */
export function requestedMoment({ query, site }: Visit): Moment {
  const digits = query.get('at')?.replace(/\D/g, '') ?? '';
  const rest = digits.length === 6 ? `15${MIDDLE.slice(8)}` : MIDDLE.slice(digits.length);
  const parts = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\d{3}).*/;
  const at = new Date((digits + rest).replace(parts, '$1-$2-$3T$4:$5:$6.$7Z'));

  return {
    url: found(typedAddress(query.get('url') ?? '')),
    at: at.getUTCFullYear() >= 1000 ? at : site.now(),
    versionId: wholeNumber(query.get('version')),
  };
}
