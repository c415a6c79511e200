import { unescape } from 'node:querystring';
import { urlKey } from '../address.js';
import type { Plan } from '../plan.js';

export interface Scope {
  /** Whether a link there is followed. */
  holds(url: string): boolean;
  isOwnHost(url: string): boolean;
  excludes(url: string): boolean;
}

/** http and https, with "www." and without, are taken for one site. */
export function scopeOf({ seeds, scope, exclusions }: Plan): Scope {
  const keys = seeds.map(urlKey);
  const hosts = [...new Set(keys.map(hostOf))];
  const folders = keys.map((key) => key.replace(/\?.*/, '').replace(/[^/]*$/, ''));
  const patterns = exclusions.map((exclusion) => exclusion.toLowerCase().split('*'));

  function isOwnHost(url: string): boolean {
    const host = hostOf(urlKey(url));
    return hosts.some((own) => host === own || (scope === 'domain' && host.endsWith(`.${own}`)));
  }
  function isInFolder(url: string): boolean {
    const key = urlKey(url);
    return folders.some((folder) => key.startsWith(folder) || `${key}/` === folder);
  }
  function excludes(url: string): boolean {
    if (patterns.length === 0) return false;
    const spellings = [url, unescape(url)].map((spelling) => spelling.toLowerCase());
    return patterns.some((parts) => spellings.some((spelling) => hasInOrder(spelling, parts)));
  }
  return { holds: scope === 'path' ? isInFolder : isOwnHost, isOwnHost, excludes };
}

function hostOf(key: string): string {
  return key.slice(0, key.indexOf('/'));
}

function hasInOrder(text: string, parts: string[]): boolean {
  let from = 0;
  for (const part of parts) {
    const at = text.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return true;
}
