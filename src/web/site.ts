import type { Request } from 'express';
import type { Services } from '../platform/services.js';
import type { RequestLog } from '../provider/usage/log.js';
import type { OldLinks } from './links/old-links.js';
import type { Route } from './route.js';

/** What is the same for every request. */
export interface Site extends Services {
  /** For what a public page writes, since its `db` may be the replica. */
  primary: Services['db'];
  /** The path under which a proxy shows the site, such as `/archive`, or nothing. */
  basePath: string;
  /** Browsers share cookies among the ports of a host, so each installation names its own. */
  cookieSuffix: string;
  routes: readonly Route[];
  requestLog: RequestLog;
  oldLinks: OldLinks;
  /** Work that goes on after its request was answered. Closing waits for it. */
  underWay: Set<Promise<void>>;
  /** Aborts when the process is told to stop. */
  stopping?: AbortSignal;
}

export type Query = Record<string, string | number | undefined>;

export function basePathOf({ baseUrl }: Pick<Site['env'], 'baseUrl'>): string {
  return baseUrl ? new URL(baseUrl).pathname.replace(/\/$/, '') : '';
}

export function pathTo({ basePath }: Site, path: string, query: Query = {}): string {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined && value !== '') parameters.set(name, String(value));
  }
  return basePath + path + (parameters.size > 0 ? `?${parameters.toString()}` : '');
}

const HOST = /^([\w.-]+|\[[0-9a-f:.]+\])(:\d{1,5})?$/i;

/** The site's root, without a final slash. */
export function siteUrlOf({ env }: Site, request: Request): string {
  // Express takes it from `X-Forwarded-Host` if the proxy is trusted. HTTP/1.0 may send none.
  const host = request.headers.host ? request.host : '';
  return env.baseUrl ?? `${request.protocol}://${HOST.test(host) ? host : 'localhost'}`;
}

/** The query exactly as sent. Express's own parser would hide a repeated argument. */
export function queryStringOf({ originalUrl }: Request): string {
  const mark = originalUrl.indexOf('?');
  return mark < 0 ? '' : originalUrl.slice(mark + 1);
}
