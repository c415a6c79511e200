import { linkOf } from '../../links/link.js';
import {
  type Resolution,
  resolveLink,
  resolveSharedSearch,
  statusOf,
} from '../../links/resolve.js';
import type { Site } from '../site.js';
import { isStrangeSearch, locationOf } from './answer.js';

/** What a request for an address would get. */
export interface Trial {
  /** `own` is one of Legajo's pages, which no rule is asked about. */
  outcome: Resolution['outcome'] | 'own';
  status?: number;
  rule?: string;
  location?: string;
}

/** Counts no hit. `form` is the body of a POST. */
export async function tryLink(
  site: Pick<Site, 'env' | 'oldLinks'>,
  typed: string,
  form = '',
): Promise<Trial> {
  const link = { ...linkOf(addressOf(typed.trim())), form: Buffer.from(form).toString('latin1') };
  const resolver = await site.oldLinks.freshResolver();
  const { home } = site.oldLinks;
  const isShared = home.isSharedSearch(link.path);

  let resolution: Resolution | undefined;
  if (!home.isOwn(link.path) || (isShared && form)) resolution = await resolveLink(resolver, link);
  else if (isShared && isStrangeSearch({ site, query: new URLSearchParams(link.query) })) {
    resolution = resolveSharedSearch(resolver, link);
  }
  if (!resolution) return { outcome: 'own' };
  return {
    outcome: resolution.outcome,
    status: statusOf(resolution),
    rule: resolution.match?.matcher.rule.name,
    location: 'url' in resolution ? locationOf(site, resolution.url) : undefined,
  };
}

/** People leave out "https://", or the first slash. */
function addressOf(typed: string): string {
  if (/^(https?:\/)?\//i.test(typed)) return typed;
  const hasHost = /^(?!index\.php)[\w.-]+\.[a-z]{2,}(:\d+)?\//i.test(typed);
  return hasHost ? `http://${typed}` : `/${typed}`;
}
