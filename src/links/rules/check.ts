import { Refusal } from '../../platform/refusal.js';
import { isCharset, linkOf, tidyPath } from '../link.js';
import { blanksOf, fill, isSound, parsePattern } from '../pattern.js';
import { type Home, hostsOf, isAtOtherPort, isTarget } from '../target.js';
import { type Matcher, matcherOf, matchRules } from './match.js';
import { listOf, namesOf, type Rule, type RuleFile, urlOf } from './rule.js';

/** Own pages that pass a request on to the rules if it holds nothing that they understand. */
export const SHARED_SEARCH_PATHS = ['/search', '/search/advanced'];

type Fault = [reason: string, text: string];

export function isHostName(text: string): boolean {
  return /^[\w.-]+$/.test(text);
}

/** Refuses what the schema cannot see. */
export function checkRules({ rules, searchAt }: RuleFile, home: Home): void {
  if (searchAt && !isFixedTarget(searchAt.url)) {
    throw new Refusal('links.faults.target', { rule: 'searchAt', text: searchAt.url });
  }
  const matchers = rules.map(matcherOf);
  for (const [index, rule] of rules.entries()) {
    const isRepeated = rules.findIndex(({ name }) => name === rule.name) < index;
    const fault: Fault | undefined = isRepeated
      ? ['repeated', rule.name]
      : (faultInMatch(rule, home) ?? faultInTarget(rule) ?? loopFrom(rule, matchers, home));
    if (fault) throw new Refusal(`links.faults.${fault[0]}`, { rule: rule.name, text: fault[1] });
  }
}

const sampleOf = (template: string): string => fill(template, () => '1');

function isFixedTarget(url: string): boolean {
  return isTarget(url) && !/[{}]/.test(url);
}

function firstFault(
  reason: string,
  texts: string[],
  isWrong: (text: string) => boolean = () => true,
): Fault | undefined {
  const text = texts.find(isWrong);
  return text === undefined ? undefined : [reason, text];
}

function faultInMatch(rule: Rule, home: Home): Fault | undefined {
  const { host, path, fields = {}, charset, to } = rule;
  const terms = to.kind === 'search' ? to.terms.map(({ text }) => text) : [];
  const patterns = [...listOf(path), ...Object.values(fields), ...terms];
  const isShadowing = (pattern: string): boolean =>
    home.isOwn(tidyPath(sampleOf(pattern))) &&
    !(to.kind === 'search' && SHARED_SEARCH_PATHS.includes(pattern));
  return (
    firstFault('host', listOf(host), (name) => !isHostName(name)) ??
    firstFault('charset', listOf(charset), (name) => !isCharset(name)) ??
    firstFault('pattern', patterns, (pattern) => !isSound(parsePattern(pattern))) ??
    firstFault('path', listOf(path), (pattern) => !/^\/[^?]*$/.test(pattern)) ??
    firstFault('shadow', listOf(path), isShadowing) ??
    firstFault('oaiFields', to.kind === 'oai' ? Object.keys(fields) : [])
  );
}

function faultInTarget({ path, fields = {}, to }: Rule): Fault | undefined {
  const url = urlOf(to);
  const isFixed = to.kind === 'page' || to.kind === 'search';
  if (url !== undefined && !(isFixed ? isFixedTarget(url) : isTarget(url))) return ['target', url];

  const templates = [...namesOf(to).map(([, template]) => template), ...listOf(url)];
  const inFields = Object.values(fields).flatMap(blanksOf);
  const isCaptured = (name: string): boolean =>
    inFields.includes(name) || listOf(path).every((pattern) => blanksOf(pattern).includes(name));
  return (
    firstFault('pattern', templates, (template) => /[{}]/.test(sampleOf(template))) ??
    firstFault('blank', templates.flatMap(blanksOf), (name) => !isCaptured(name))
  );
}

/** A rule may not lead to an address here that a rule would send on again. */
function loopFrom(rule: Rule, matchers: Matcher[], home: Home): Fault | undefined {
  const url = urlOf(rule.to);
  if (url === undefined) return undefined;
  const link = linkOf(sampleOf(url));
  const hosts = [...hostsOf(home), ...matchers.flatMap((matcher) => matcher.hosts)];
  const isElsewhere = (link.host && !hosts.includes(link.host)) || isAtOtherPort(link, home);
  if (isElsewhere || home.isOwn(link.path)) return undefined;

  const arrivals = link.host ? [link.host] : [...hostsOf(home), ...listOf(rule.host), ''];
  const next = arrivals
    .flatMap((host) => matchRules(matchers, { ...link, host }))
    .find(({ matcher }) => urlOf(matcher.rule.to) !== undefined);
  return next && ['loop', next.matcher.rule.name];
}
