import { siteUrlOf } from '../site.js';
import type { Visit } from '../visit.js';

/** What a page tells machines. The layout writes it from the page's `meta`. */
export interface Meta {
  canonical?: string;
  description?: string;
  isUnindexed?: boolean;
  alternates?: { type: string; href: string; title: string }[];
  /** A schema.org object. */
  linkedData?: object;
}

export function absoluteUrl({ site, request }: Visit, path: string): string {
  return siteUrlOf(site, request) + path;
}

/** A listing's own address: its page counts, and no other argument does. */
export function canonicalOf(visit: Visit, path: string, page = 1): string {
  return absoluteUrl(visit, page > 1 ? `${path}?page=${page}` : path);
}
