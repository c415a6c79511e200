import type { Field } from '../../catalog/search/criteria.js';

/* The types of schemas/link-rules.schema.json. */

export type Texts = string | string[];

export function listOf(texts: Texts = []): string[] {
  return typeof texts === 'string' ? [texts] : texts;
}

/** In the order in which they are tried. */
export const NAME_KINDS = ['alias', 'slug', 'uri', 'ark', 'refId', 'legacyId', 'code'] as const;
export type NameKind = (typeof NAME_KINDS)[number];
export type Names = Partial<Record<NameKind, Texts>>;

export type SearchField = 'any' | Field | 'date' | 'from' | 'to';
export type Operator = 'and' | 'or' | 'not';

export interface SearchSite {
  url: string;
  parameters: { any: string } & Partial<Record<SearchField, string>>;
  /** For a field that has no parameter: what goes before each of its words. */
  prefixes?: Partial<Record<SearchField, string>>;
  and?: string;
  or?: string;
  not?: string;
}

export interface TermFields {
  text: string;
  in?: SearchField;
  field?: string;
  kind?: string;
  operator?: string;
}

export interface SearchTarget {
  kind: 'search';
  terms: TermFields[];
  syntax?: 'plain' | 'lucene';
  fieldNames?: Record<string, SearchField>;
  phrases?: Texts;
  operators?: Record<string, Operator>;
  within?: Names;
  at?: SearchSite;
}

export type Target =
  | { kind: 'record' | 'file'; by?: Names; url?: string }
  | { kind: 'page'; url: string }
  | { kind: 'oai' }
  | SearchTarget;

export interface Rule {
  name: string;
  host?: Texts;
  under?: Texts;
  path: Texts;
  fields?: Record<string, string>;
  charset?: string;
  to: Target;
}

export interface RuleFile {
  /** Where every search goes, the presets' too, if not to this catalogue. */
  searchAt?: SearchSite;
  rules: Rule[];
}

/** The templates by which a target looks a description up. */
export function namesOf(to: Target): [NameKind, string][] {
  const names = to.kind === 'search' ? to.within : 'by' in to ? to.by : undefined;
  return NAME_KINDS.flatMap((kind) =>
    listOf(names?.[kind]).map((template): [NameKind, string] => [kind, template]),
  );
}

export function urlOf(to: Target): string | undefined {
  return to.kind === 'search' ? to.at?.url : 'url' in to ? to.url : undefined;
}
