import { Refusal } from '../platform/refusal.js';

/** PostgreSQL's indexes take little more. */
export const LONGEST_URL = 2000;

/** An http or https address as it is requested: without login or fragment. */
export function webAddress(text: string, base?: string): string | undefined {
  const url = URL.parse(text, base);
  if (!url || (url.protocol !== 'http:' && url.protocol !== 'https:')) return undefined;
  if (url.username || url.password) url.username = url.password = '';
  const { href } = url;
  const address = href.includes('#') ? href.slice(0, href.indexOf('#')) : href;
  return address.length <= LONGEST_URL ? address : undefined;
}

/** An address as a person types or pastes it, perhaps without its scheme. */
export function typedAddress(typed: string): string | undefined {
  const text = typed.slice(0, 2 * LONGEST_URL).replace(/^[\s\p{Cf}<"'“«]+|[\s\p{Cf}>"'”»]+$/gu, '');
  const hasScheme = /^[a-z][a-z0-9+.-]*:(?!\d+([/?#]|$))/i.test(text);
  return webAddress(hasScheme ? text : `https://${text}`);
}

export function requireAddress(typed: string): string {
  const address = typedAddress(typed);
  if (!address) throw new Refusal('problems.notHttp', { url: withoutLogins(typed).slice(0, 200) });
  return address;
}

/** For showing lines as they were typed, even those that cannot be parsed. */
export function withoutLogins(typed: string): string {
  return typed.replace(/^([^/\n]*\/\/)?[^/\n]*@/gm, '$1');
}

const SESSION_IN_PATH = /;jsessionid=[^/?;]*|\/\(S\(\w{24}\)\)(?=\/)/gi;
/** `sid` may as well name a section, so there it takes a long value to be a session. */
const SESSION_IN_QUERY =
  /(?<=[?&])(?:(?:jsessionid|phpsessid|aspsessionid[a-z]*|oscsid|zenid|cfid|cftoken)=[^&]*|(?:sid|sessid|session_?id)=[a-z\d]{24,})(?:&|$)/gi;

/** For a visitor without cookies, some servers write a new session into the links of each page. */
export function withoutSession(address: string): string {
  if (!/[=(]/.test(address)) return address;
  const bare = address.replace(SESSION_IN_PATH, '').replace(SESSION_IN_QUERY, '');
  return bare === address ? address : bare.replace(/[?&]$/, '');
}

/** What the spellings of one page have in common. `address` comes from `webAddress`. */
export function urlKey(address: string): string {
  return withoutSession(address)
    .replace(/^https?:\/\/(www\.)?/, '')
    .replace(/\?$/, '');
}

/** Of an address from `webAddress`, which need not be parsed again. */
export function originOf(address: string): string {
  return address.slice(0, address.indexOf('/', 'https://'.length));
}
