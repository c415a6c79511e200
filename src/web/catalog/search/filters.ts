import { findArchive } from '../../../catalog/archives/directory.js';
import { findPlacedUnits } from '../../../catalog/browse.js';
import { type Criterion, type Facet, FACETS } from '../../../catalog/search/criteria.js';
import type { Facets } from '../../../catalog/search/facets.js';
import { keyOf } from '../../../catalog/search/lexemes.js';
import type { Years } from '../../../catalog/search/years.js';
import type { Visit } from '../../visit.js';
import { wordingHelpers } from '../../wording.js';
import { searchPath, type SearchState } from './parameters.js';

export interface Link {
  text: string;
  path: string;
}

interface Choice {
  text: string;
  count: number;
  /** Absent for a value that is chosen already. */
  path?: string;
}

/** Whom a label is for: a visitor, or the recipient of a mail. */
export type Reader = Pick<Visit, 't' | 'locale'> & { site: Pick<Visit['site'], 'db'> };

/** A criterion in words, such as "Level: Series". */
export async function labelOf(visit: Reader, criterion: Criterion): Promise<string> {
  const { t, site } = visit;
  const { brief, titleOf } = wordingHelpers(visit);
  switch (criterion.kind) {
    case 'words':
      return brief(criterion.value);
    case 'field':
      return `${t(`search.fields.${criterion.name}`)}: ${brief(criterion.value)}`;
    case 'facet': {
      const { name, value } = criterion;
      const archive = name === 'archive' ? await findArchive(site.db, value) : undefined;
      return `${t(`search.facets.${name}`)}: ${brief(archive?.name ?? valueName(visit, name, value))}`;
    }
    case 'within': {
      const [unit] = await findPlacedUnits(site.db, [criterion.value]);
      return `${t('search.within')}: ${brief(unit ? titleOf(unit.description) : criterion.value)}`;
    }
    case 'years':
      return `${t('search.facets.dates')}: ${yearsText(criterion)}`;
    case 'arrivals':
      return t('space.searches.onlyNew');
  }
}

function valueName(visit: Reader, facet: Facet, value: string): string {
  const { levelName, languageName } = wordingHelpers(visit);
  if (facet === 'level') return levelName(value);
  if (facet === 'language') return languageName(value);
  return facet === 'digital' && value === 'yes' ? visit.t('search.online') : value;
}

function yearsText({ from, to }: Years): string {
  return from === to ? String(from) : `${from ?? '…'}–${to ?? '…'}`;
}

/** Each of these criteria, with a link to the search without it. */
export async function removalsOf(
  visit: Visit,
  state: SearchState,
  removable: Criterion[],
): Promise<Link[]> {
  const links = [];
  for (const criterion of removable) {
    const criteria = state.criteria.filter((other) => other !== criterion);
    links.push({ text: await labelOf(visit, criterion), path: searchPath({ ...state, criteria }) });
  }
  return links;
}

export function facetChoices(
  visit: Visit,
  state: SearchState,
  facets: Facets,
): { name: Facet; choices: Choice[] }[] {
  function choicesOf(name: Facet): Choice[] {
    const chosen = state.criteria.flatMap((criterion) =>
      criterion.kind === 'facet' && criterion.name === name ? [keyOf(criterion.value)] : [],
    );
    return facets[name].map(({ value, label, count }) => ({
      text: label ?? valueName(visit, name, value),
      count,
      path: chosen.includes(keyOf(value))
        ? undefined
        : searchPath({ ...state, criteria: [...state.criteria, { kind: 'facet', name, value }] }),
    }));
  }
  return FACETS.map((name) => ({ name, choices: choicesOf(name) })).filter(
    ({ choices }) => choices.length > 0,
  );
}

/** The histogram's bars, each with its length as a share of the longest. */
export function periodChoices(
  state: SearchState,
  { dates }: Facets,
): (Choice & { share: number })[] {
  const others = state.criteria.filter(({ kind }) => kind !== 'years');
  const most = Math.max(1, ...dates.map(({ count }) => count));
  return dates.map(({ from, to, count }) => ({
    text: yearsText({ from, to }),
    count,
    share: count / most,
    path:
      count > 0
        ? searchPath({ ...state, criteria: [...others, { kind: 'years', from, to }] })
        : undefined,
  }));
}
