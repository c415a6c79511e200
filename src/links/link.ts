import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { lower } from './pattern.js';

/** A request as it was sent: still escaped, with one character for each byte. */
export interface Link {
  /** Its name, without a port. Empty if unknown. */
  host: string;
  /** Only if it was written out. */
  port?: string;
  path: string;
  query: string;
  /** The body of a POST. */
  form?: string;
}

export type Field = [name: string, value: string];

export interface DecodedLink {
  /** With single slashes, and none at the end. */
  path: string;
  /** Their names are in lower case. */
  fields: Field[];
}

const MOST_FIELDS = 200;
const ORIGIN = /^https?:\/\/(?:[^/?#]*@)?(\[[^\]]*\]|[^/?#:]*)(?::(\d*))?/i;

/** From a URL, a path or an identifier, as a person wrote it. */
export function linkOf(address: string): Link {
  const [origin = '', host = '', port] = ORIGIN.exec(address) ?? [];
  // A "#" in an identifier is a part of it.
  const isLink = origin !== '' || address.startsWith('/');
  const rest = isLink ? address.slice(origin.length).replace(/#.*/s, '') : address;
  return requestedLink(host, Buffer.from(rest).toString('latin1'), port);
}

export function requestedLink(host: string, target: string, port?: string): Link {
  const mark = target.includes('?') ? target.indexOf('?') : target.length;
  return {
    host: host.toLowerCase(),
    port,
    path: target.slice(0, mark),
    query: target.slice(mark + 1),
  };
}

export function isCharset(name: string): boolean {
  return iconv.encodingExists(name);
}

/** Bytes that are sound UTF-8 are read so, since a browser sends that for a link that was retyped. */
function decode(escaped: string, charset: string): string {
  if (/^[ -$&-~]*$/.test(escaped)) return escaped;
  const bytes = Buffer.from(
    escaped.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  );
  const text = isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, charset);
  return text.replace(/\p{Cc}/gu, ' ').normalize('NFC');
}

export function tidyPath(path: string): string {
  return `/${path.split('/').filter(Boolean).join('/')}`;
}

export function decodeLink({ path, query, form }: Link, charset = 'windows-1252'): DecodedLink {
  const plainPath = decode(path.replace(/;jsessionid=[^/]*/i, ''), charset);
  // Links that were copied out of a page's source have "&amp;".
  const pairs = `${query}&${form ?? ''}`.split(/&(?:amp;)?/).filter(Boolean);
  const fields = pairs.slice(0, MOST_FIELDS).map((pair): Field => {
    const [name = '', ...value] = pair.replaceAll('+', ' ').split('=');
    return [lower(decode(name, charset)).trim(), decode(value.join('='), charset).trim()];
  });
  return { path: tidyPath(plainPath), fields };
}

/** The inverse of `decodeLink`, escaped no more than it must be. */
export function writeLink({ path, fields }: DecodedLink): string {
  const escape = (text: string): string => text.replace(/[%&+=#?]/g, encodeURIComponent);
  const query = fields.map(([name, value]) => `${escape(name)}=${escape(value)}`).join('&');
  return path.replace(/[%#?]/g, encodeURIComponent) + (query && `?${query}`);
}
