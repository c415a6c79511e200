import type { Db } from '../platform/sql.js';
import { type FindAliases, findImported, findUpload, type Named } from './aliases/find.js';
import { keyOfLink, keyOfName } from './aliases/key.js';
import { type DecodedLink, decodeLink, type Link, linkOf } from './link.js';
import { fill } from './pattern.js';
import { type Match, matchRules } from './rules/match.js';
import type { SearchTarget } from './rules/rule.js';
import type { RuleSet } from './rules/store.js';
import { queryOf } from './search/query.js';
import { readTerms } from './search/terms.js';
import { OWN_SEARCH, searchUrl } from './search/write.js';
import { fillTarget, type Home, hostsOf, isAtOtherPort } from './target.js';

export interface Resolver {
  db: Db;
  home: Home;
  rules: RuleSet;
  findAliases: FindAliases;
}

/** A `url` that starts with a slash is here. `hidden` and `loop` are answered as `unknown` is. */
export type Resolution = { match?: Match } & (
  | { outcome: 'moved' | 'search'; url: string }
  | { outcome: 'oai' | 'withdrawn' | 'hidden' | 'loop' | 'unknown' }
);

type Sieve = (named: Named | undefined) => Named | undefined;

const MOST_HOPS = 4;

/** Where an old link leads. One that would come back here for ever leads nowhere. */
export async function resolveLink(resolver: Resolver, link: Link): Promise<Resolution> {
  const first = await resolveOnce(resolver, link);
  let last = first;
  for (let hops = 0; 'url' in last && !last.url.startsWith('/descriptions/'); hops++) {
    const next = arrivalOf(resolver, last.url, link);
    if (!next || resolver.home.isOwn(next.path)) break;
    if (hops === MOST_HOPS) return { outcome: 'loop', match: first.match };
    last = await resolveOnce(resolver, next);
  }
  return first;
}

/** The request that a redirect would bring, if it leads to a host that is known to be here. */
function arrivalOf({ home, rules }: Resolver, url: string, from: Link): Link | undefined {
  const link = linkOf(url);
  if (isAtOtherPort(link, home, from.port)) return undefined;
  const own = hostsOf(home);
  const host = link.host || (own[0] ?? from.host);
  const isHere =
    host === from.host ||
    own.includes(host) ||
    rules.matchers.some(({ hosts }) => hosts.includes(host));
  return isHere ? { ...link, host } : undefined;
}

/** An alias for the whole link comes first, then each rule that fits, then an alias for the path. */
async function resolveOnce(resolver: Resolver, sent: Link): Promise<Resolution> {
  const matches = matchRules(resolver.rules.matchers, sent);
  const endpoint = matches.find(({ matcher }) => matcher.rule.to.kind === 'oai');
  if (endpoint) return { outcome: 'oai', match: endpoint };

  const link = matches[0]?.link ?? decodeLink(sent);
  const [whole, path] = [keyOfLink(link), keyOfName(link.path)];
  const keys = matches.map(keysOf);
  const aliases = await resolver.findAliases([whole, path, ...keys.flat()]);

  // A draft is passed over as an unknown name is, or what came next would tell the two apart.
  const drafts: Named[] = [];
  const shown: Sieve = (named) => {
    if (named?.state !== 'hidden') return named;
    drafts.push(named);
    return undefined;
  };

  const exact = shown(aliases.get(whole));
  if (exact) return leadTo(resolver, exact, link, matches[0]);
  let unnamed: Match | undefined;
  for (const [index, match] of matches.entries()) {
    const { to } = match.matcher.rule;
    const alias = keys[index]?.map((key) => shown(aliases.get(key))).find(Boolean);
    const named = alias ?? (await findByOtherNames(resolver.db, match, shown));
    if (to.kind === 'search') {
      // Neither an unknown record nor another system's search is an empty search on the same path.
      if (!hasTerms(match) && (unnamed || matches.some(hasTerms))) continue;
      return { outcome: 'search', url: translate(resolver.rules, match, to, named), match };
    }
    if (named) return leadTo(resolver, named, link, match);
    if ('url' in to && to.url) {
      return { outcome: 'moved', url: fillTarget(to.url, match.captures), match };
    }
    unnamed ??= match;
  }
  const ofPath = unnamed?.fields.length ? undefined : shown(aliases.get(path));
  if (ofPath) return leadTo(resolver, ofPath, link, unnamed);
  return { outcome: drafts.length > 0 ? 'hidden' : 'unknown', match: unnamed };
}

function hasTerms({ matcher: { rule }, link }: Match): boolean {
  return rule.to.kind === 'search' && readTerms(link.fields, rule.to).length > 0;
}

/** The aliases that a rule looks for. */
export function keysOf({ matcher, captures, link, fields }: Match): string[] {
  const keys = matcher.names
    .filter(([kind]) => kind === 'alias')
    .map(([, template]) => keyOfName(fill(template, (name) => captures.get(name))));
  return fields.length > 0 ? [...keys, keyOfLink({ path: link.path, fields })] : keys;
}

async function findByOtherNames(
  db: Db,
  { matcher, captures }: Match,
  shown: Sieve,
): Promise<Named | undefined> {
  for (const [kind, template] of matcher.names) {
    if (kind === 'alias') continue;
    const name = fill(template, (blank) => captures.get(blank));
    const named = shown(await findImported(db, kind, name));
    if (named) return named;
  }
  return undefined;
}

function translate(rules: RuleSet, { link }: Match, to: SearchTarget, within?: Named): string {
  const query = queryOf(readTerms(link.fields, to), to);
  const id = within?.state === 'public' ? within.unitId : undefined;
  return searchUrl(query, to.at ?? rules.searchAt ?? OWN_SEARCH, id ?? undefined);
}

async function leadTo(
  { db }: Resolver,
  { unitId, url, state }: Named,
  { path }: DecodedLink,
  match?: Match,
): Promise<Resolution> {
  if (state !== 'public') return { outcome: state, match };
  if (url !== null || unitId === null) return { outcome: 'moved', url: url ?? '/', match };

  const name = path.slice(path.lastIndexOf('/') + 1);
  const mayBeFile = match ? match.matcher.rule.to.kind === 'file' : name.includes('.');
  const upload = mayBeFile ? await findUpload(db, unitId, name) : undefined;
  return { outcome: 'moved', url: `/descriptions/${unitId}${upload ? `/${upload}` : ''}`, match };
}

/** The search that a link to one of our own search pages meant in the old system, if any. */
export function resolveSharedSearch(
  resolver: Resolver,
  link: Link,
): (Resolution & { url: string }) | undefined {
  const { rules } = resolver;
  for (const match of matchRules(rules.matchers, link)) {
    const { to } = match.matcher.rule;
    if (to.kind !== 'search' || !hasTerms(match)) continue;
    const url = translate(rules, match, to);
    // Another system's search that turns out to be here could come back for ever.
    const isLoop = (to.at ?? rules.searchAt) && arrivalOf(resolver, url, link);
    return isLoop ? undefined : { outcome: 'search', url, match };
  }
  return undefined;
}

export function statusOf({ outcome }: Resolution): number {
  const statuses = { moved: 301, search: 303, oai: 200, withdrawn: 410 };
  return { ...statuses, hidden: 404, loop: 404, unknown: 404 }[outcome];
}
