import type { Link } from './link.js';
import { type Captures, fill } from './pattern.js';

/** What the links feature is told of the site that it runs in. */
export interface Home {
  /** `LEGAJO_BASE_URL`, if it is set. */
  baseUrl?: string;
  /** Whether one of Legajo's own routes answers at this path. */
  isOwn(path: string): boolean;
}

/** A path here, or a web address whose host is written out and has no password before it. */
const TARGET = /^(?:https?:\/\/[^\s/\\?#@{}]+(?=[/?#]|$)|\/(?![/\\]))[^\p{Cc}\\]*$/iu;

export function isTarget(url: string): boolean {
  return TARGET.test(url) && URL.canParse(url, 'http://localhost');
}

/** `encodeURIComponent` throws at a lone surrogate, which the way through bytes replaces. */
function escape(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString());
}

/** As a `Location` header can carry it. */
export function escapeTarget(url: string): string {
  if (/^[!-~]*$/.test(url)) return url;
  if (!url.startsWith('/')) return new URL(url).href;
  return url.replace(/[^!-~]+/g, escape);
}

/** A value is escaped, and cannot climb out of the folder that the template puts it in. */
export function fillTarget(template: string, captures: Captures): string {
  const pathEnd = template.search(/\?|#(?!\})|$/);
  const url = fill(template, (name, offset) => {
    const value = captures.get(name) ?? '';
    if (offset > pathEnd) return escape(value);
    const segments = value.split('/').filter((segment) => !/^\.{0,2}$/.test(segment));
    return segments.map(escape).join('/') || '_';
  });
  return escapeTarget(url);
}

export function hostsOf({ baseUrl }: Home): string[] {
  return baseUrl ? [new URL(baseUrl).hostname] : [];
}

/** Another system may share our host name. `reachedAt` is the port that a request came to. */
export function isAtOtherPort({ port }: Link, { baseUrl }: Home, reachedAt?: string): boolean {
  if (!port || (!baseUrl && !reachedAt)) return false;
  return !['80', '443', reachedAt, baseUrl && new URL(baseUrl).port].includes(port);
}
