import { FIELDS } from '../../catalog/search/criteria.js';
import type { SearchField, SearchSite } from '../rules/rule.js';
import { escapeTarget } from '../target.js';
import type { Query, Word } from './query.js';

export const OWN_SEARCH: SearchSite = {
  url: '/search',
  parameters: {
    any: 'q',
    from: 'from',
    to: 'to',
    ...Object.fromEntries(FIELDS.map((field) => [field, field])),
  },
};

/** A search's address. What the site has no field for is looked for anywhere. */
export function searchUrl(query: Query, site: SearchSite, within?: string): string {
  const { parameters, prefixes = {}, and = ' ', or = ' OR ', not = '-' } = site;
  const parts = new Map<string, string[]>();

  function add(words: Word[], sign = ''): void {
    const field = words[0]?.field ?? 'any';
    const own = words.every((word) => word.field === field) ? parameters[field] : undefined;
    const texts = words.map((word) => (own ? '' : (prefixes[word.field] ?? '')) + word.text);
    // Our own OR binds its neighbours. Most others' need brackets for that.
    const needsBrackets = texts.length > 1 && site !== OWN_SEARCH;
    const text = needsBrackets ? `(${texts.join(or)})` : texts.join(or);
    const name = own ?? parameters.any;
    parts.set(name, [...(parts.get(name) ?? []), sign + text]);
  }
  const has = (field: SearchField): boolean => field in parameters || field in prefixes;

  for (const words of query.required) add(words);
  for (const word of query.excluded) add([word], not);
  for (const field of ['from', 'to'] as const) {
    if (query[field] !== undefined && has(field)) add([{ field, text: String(query[field]) }]);
  }
  if (query.from !== undefined && query.from === query.to && !has('from')) {
    add([{ field: 'date', text: String(query.from) }]);
  }

  const fields = new URLSearchParams();
  for (const [name, texts] of parts) fields.set(name, texts.join(and));
  if (within && site === OWN_SEARCH) fields.set('within', within);
  const [url = ''] = escapeTarget(site.url).split('#');
  return fields.size > 0 ? `${url}${url.includes('?') ? '&' : '?'}${fields.toString()}` : url;
}
