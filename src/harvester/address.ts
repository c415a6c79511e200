import { unescape } from 'node:querystring';
import type { Credentials as HttpCredentials } from '../platform/http.js';
import { Refusal } from '../platform/refusal.js';
import { escapeText } from '../xml/write.js';

export type Credentials = Omit<HttpCredentials, 'origin'>;

export interface Address extends Pick<Credentials, 'basic'> {
  url: string;
}

const OAI_ARGUMENT =
  /^(amp;)?(verb|metadataPrefix|set|from|until|identifier|resumptionToken)(=|$)/i;
const SECRET_PARAMETER = /^[^=]*(key|token|secret|pass(word|wd)?|pwd|auth)=/i;
const SCHEME = /^[a-z][a-z0-9+.-]*:\/\//i;
const PARTS = /^(.*?\/\/(?:[^/?]*@)?)([^/?]*)([^?]*)(.*)$/s;
const LONGEST_URL = 2000;

/** The base URL and any login in what a person pasted, which is often a whole request. */
export function readAddress(pasted: string): Address {
  // Cut first, so that no pattern has to work through a whole form.
  const text = pasted
    .trim()
    .slice(0, 2 * LONGEST_URL)
    .replace(/^[\s\p{Cf}<"'“«]+|[\s\p{Cf}>"'”»]+$/gu, '');
  const whole = SCHEME.test(text) ? text : `https://${text}`;
  const url = URL.parse(withoutStraySpaces(whole));
  if (!url || !/^https?:$/.test(url.protocol) || url.href.length > LONGEST_URL) {
    throw new Refusal('problems.notHttp', { url: withoutLogin(text) });
  }

  const { username, password } = url;
  url.username = url.password = url.hash = '';
  const parameters = url.search.slice(1).split('&');
  url.search = parameters.filter((one) => one && !OAI_ARGUMENT.test(one)).join('&');
  if (!username && !password) return { url: url.href };
  return { url: url.href, basic: { user: unescape(username), password: unescape(password) } };
}

/** Mail and word processors break long addresses. In a password or a path, a space may be meant. */
function withoutStraySpaces(address: string): string {
  const [, start = '', host = '', path = '', query = ''] = PARTS.exec(address) ?? [];
  return start + host.replace(/\s/g, '') + path.trimEnd() + query.replace(/\s/g, '');
}

/** For the public. Some repositories take their key as a parameter of the base URL. */
export function withoutKeys(address: string): string {
  const url = new URL(address);
  const parameters = url.search.slice(1).split('&');
  url.search = parameters.filter((one) => !SECRET_PARAMETER.test(one)).join('&');
  return url.href;
}

/** Each spelling in which a source's credentials could turn up in an address or a reply. */
export function secretsOf(address: string, { basic, apiKey }: Credentials): string[] {
  const parameters = new URL(address).search.slice(1).split('&');
  const keys = parameters
    .filter((one) => SECRET_PARAMETER.test(one))
    .map((one) => one.slice(one.indexOf('=') + 1));
  const login = basic && Buffer.from(`${basic.user}:${basic.password}`).toString('base64');
  const plain = [...keys, ...keys.map((key) => unescape(key)), apiKey, basic?.password, login];
  const spellings = plain.flatMap((secret) =>
    secret ? [secret, encodeURIComponent(secret), escapeText(secret)] : [],
  );
  return [...new Set(spellings)];
}

/** For showing an address as it was typed, even one that cannot be parsed. */
export function withoutLogin(typed: string): string {
  const url = URL.parse(typed);
  if (url?.host && !url.username && !url.password) return typed;
  return typed.replace(/^(.*?\/\/)?.*@/s, '$1');
}
