import { type DecodedLink, decodeLink, type Field, type Link, tidyPath } from '../link.js';
import { type Captures, lower, matchPattern, parsePattern, type Pattern } from '../pattern.js';
import { listOf, type NameKind, namesOf, type Rule } from './rule.js';

/** A rule with its patterns parsed. */
export interface Matcher {
  rule: Rule;
  hosts: string[];
  /** Longest first, ending in the empty one. */
  folders: string[];
  paths: Pattern[];
  fields: { names: string[]; pattern: Pattern }[];
  names: [NameKind, string][];
}

export interface Match {
  matcher: Matcher;
  /** In the rule's character set. */
  link: DecodedLink;
  captures: Captures;
  /** The fields that the rule asked for. */
  fields: Field[];
}

export function matcherOf(rule: Rule): Matcher {
  const folders = listOf(rule.under).map((folder) => lower(tidyPath(folder)));
  return {
    rule,
    hosts: listOf(rule.host).map(lower),
    folders: [...folders.sort((one, other) => other.length - one.length), ''],
    paths: listOf(rule.path).map((path) => parsePattern(tidyPath(path))),
    fields: Object.entries(rule.fields ?? {}).map(([names, pattern]) => ({
      names: lower(names).split('|'),
      pattern: parsePattern(pattern),
    })),
    names: namesOf(rule.to),
  };
}

/** Every rule that fits, in order. The link is decoded once for each character set. */
export function matchRules(matchers: Matcher[], sent: Link): Match[] {
  const readings = new Map<string | undefined, [DecodedLink, string]>();
  function read(charset?: string): [DecodedLink, string] {
    const link = decodeLink(sent, charset);
    const reading: [DecodedLink, string] = [link, lower(link.path)];
    readings.set(charset, reading);
    return reading;
  }

  const matches: Match[] = [];
  for (const matcher of matchers) {
    if (matcher.hosts.length > 0 && !matcher.hosts.includes(sent.host)) continue;
    const [link, lowered] = readings.get(matcher.rule.charset) ?? read(matcher.rule.charset);
    const captures = matchPath(matcher, link.path, lowered);
    const fields = captures && matchFields(matcher, link, captures);
    if (fields) matches.push({ matcher, link, captures, fields });
  }
  return matches;
}

function matchPath({ folders, paths }: Matcher, path: string, whole: string): Captures | undefined {
  for (const folder of folders) {
    if (!whole.startsWith(folder)) continue;
    const lowered = whole.slice(folder.length) || '/';
    for (const pattern of paths) {
      if (!lowered.startsWith(pattern.opening)) continue;
      const rest = path.slice(folder.length) || '/';
      const captures = matchPattern(pattern, rest, { isPath: true, lowered });
      if (captures) return captures;
    }
  }
  return undefined;
}

/** Adds what the fields hold to `captures`. */
function matchFields(matcher: Matcher, link: DecodedLink, captures: Captures): Field[] | undefined {
  const taken: Field[] = [];
  for (const { names, pattern } of matcher.fields) {
    const field = names
      .flatMap((wanted) => link.fields.filter(([name]) => name === wanted))
      .find(([, value]) => matchPattern(pattern, value));
    if (!field) return undefined;
    matchPattern(pattern, field[1])?.forEach((value, name) => captures.set(name, value));
    taken.push(field);
  }
  return taken;
}
