import { readdirSync } from 'node:fs';
import { SHARED_SEARCH_PATHS } from '../../links/rules/check.js';
import type { Home } from '../../links/target.js';
import type { Environment } from '../../platform/environment.js';
import { packagePath } from '../../platform/paths.js';
import type { Route } from '../route.js';
import { basePathOf } from '../site.js';

export interface SiteHome extends Home {
  /** True only if no route could answer this path. It is quick enough to ask of every request. */
  isForeign(url: string): boolean;
  /** Whether it is one of our search pages, at which an old system's form may be aimed too. */
  isSharedSearch(path: string): boolean;
}

/** All that is under these is ours, whether or not a route is there. */
const CLOSED = ['admin', 'api', 'setup', 'password'];

function segmentsOf(path: string): string[] {
  return path.toLowerCase().replace(/\/$/, '').split('/').slice(1);
}

export function homeOf({ baseUrl }: Environment, routes: readonly Route[]): SiteHome {
  const basePath = basePathOf({ baseUrl }).toLowerCase();
  const files = readdirSync(packagePath('public')).map((name) => `/${name}`);
  const shapes = [...files, ...routes.map(({ path }) => path)].map(segmentsOf);
  const firsts = new Set([...shapes, segmentsOf(basePath)].map(([first = '']) => first));

  function isForeign(url: string): boolean {
    const first = /^\/([^/?#]*)/.exec(url)?.[1];
    return first !== undefined && !firsts.has(first.toLowerCase());
  }

  function isRouted(segments: string[]): boolean {
    if (CLOSED.includes(segments[0] ?? '')) return true;
    return shapes.some(
      (shape) =>
        shape.length === segments.length &&
        shape.every((part, index) => part.includes(':') || part === segments[index]),
    );
  }

  function routedPart(path: string): string[] {
    const isUnderBase = `${path.toLowerCase()}/`.startsWith(`${basePath}/`);
    return segmentsOf(isUnderBase ? path.slice(basePath.length) : path);
  }

  return {
    baseUrl,
    isForeign,
    isOwn: (path) => !isForeign(path) && isRouted(routedPart(path)),
    isSharedSearch: (path) => SHARED_SEARCH_PATHS.includes(`/${routedPart(path).join('/')}`),
  };
}
