import type { PlacedUnit } from '../../../catalog/browse.js';
import {
  type Criterion,
  type Grouping,
  GROUPINGS,
  SORTS,
} from '../../../catalog/search/criteria.js';
import { excerptOf, highlight, termsToMark } from '../../../catalog/search/highlight.js';
import { MOST_PREFIXES, MOST_WORDS, parseQuery } from '../../../catalog/search/query.js';
import {
  type Group,
  search,
  searchInGroups,
  type Summary,
} from '../../../catalog/search/search.js';
import { suggest } from '../../../catalog/search/suggest.js';
import { ELEMENTS } from '../../../description/elements.js';
import { ATOM } from '../../atom.js';
import { type Pager, pagerWith, sliceOf } from '../../paging.js';
import { render } from '../../render.js';
import type { Route } from '../../route.js';
import { pathTo } from '../../site.js';
import { saveLinksOf } from '../../space/save-links.js';
import type { Visit } from '../../visit.js';
import { wordingHelpers } from '../../wording.js';
import type { Meta } from '../head.js';
import { MOST_ROWS } from './csv.js';
import { facetChoices, labelOf, type Link, periodChoices, removalsOf } from './filters.js';
import { parametersOf, searchOf, searchPath, type SearchState } from './parameters.js';

export const searchRoutes: Route[] = [
  { method: 'get', path: '/search', access: 'public', handle: searchPage },
];

const RESULTS_A_PAGE = 20;
const GROUPS_A_PAGE = 10;
const LONGEST_TITLE = 300;

interface Listing extends Summary {
  hits?: object[];
  groups?: object[];
  pager: Pager;
}

async function searchPage(visit: Visit): Promise<void> {
  const { t, query, site } = visit;
  const { say, brief } = wordingHelpers(visit);
  const { faults, ...state } = searchOf(visit);
  const { criteria, group } = state;
  const words = query.get('q')?.trim() ?? '';
  const feedPath = searchPath({ criteria }, '/search.atom');
  const meta: Meta = {
    isUnindexed: true,
    alternates: [{ type: ATOM, href: pathTo(site, feedPath), title: t('search.feed') }],
  };
  const form = {
    title: words ? t('search.titleFor', { query: brief(words) }) : t('search.title'),
    problem: faults[0] ? say(faults[0]) : cutNotice(visit, state),
    meta,
    words,
    state,
    parameters: parametersOf(state),
    filters: await removalsOf(
      visit,
      state,
      criteria.filter(({ kind }) => kind !== 'words'),
    ),
    advancedPath: searchPath(state, '/search/advanced'),
  };
  if (faults.some(({ key }) => key === 'search.tooLong')) {
    return render(visit, 'catalog/search', { ...form, found: undefined }, 400);
  }

  const found = group ? await listGroups(visit, state, group) : await listHits(visit, state);
  const { page } = found.pager;
  const data = {
    ...form,
    found,
    advice: found.total === 0 ? await adviceFor(visit, state) : undefined,
    facets: facetChoices(visit, state, found.facets),
    periods: periodChoices(state, found.facets),
    sorts: SORTS,
    groupings: GROUPINGS,
    feedPath,
    saving: saveLinksOf(visit, searchPath(state, '/search', page > 1 ? page : undefined)),
    csvPath: searchPath({ ...state, group: undefined }, '/search.csv'),
    csvRows: MOST_ROWS,
  };
  await render(visit, 'catalog/search', data, 200);
}

function cutNotice({ t }: Visit, { criteria }: SearchState): string | undefined {
  const isCut = criteria.some(
    (criterion) =>
      (criterion.kind === 'words' || criterion.kind === 'field') &&
      parseQuery(criterion.value).isCut,
  );
  return isCut ? t('search.cut', { words: MOST_WORDS, prefixes: MOST_PREFIXES }) : undefined;
}

function pageLink({ site }: Visit, state: SearchState): (page?: number) => string {
  return (page) => pathTo(site, searchPath(state, '/search', page));
}

async function listHits(visit: Visit, state: SearchState): Promise<Listing> {
  const slice = sliceOf(visit, RESULTS_A_PAGE);
  const found = await search(visit.site.db, { ...state, ...slice });
  return {
    ...found,
    hits: hitsOf(visit, state, found.results),
    pager: pagerWith(slice, found.isEstimate ? found : found.total, pageLink(visit, state)),
  };
}

async function listGroups(visit: Visit, state: SearchState, group: Grouping): Promise<Listing> {
  const slice = sliceOf(visit, GROUPS_A_PAGE);
  const found = await searchInGroups(visit.site.db, { ...state, ...slice, group });
  return {
    ...found,
    groups: found.groups.map((one) => ({
      ...(group === 'fonds' ? fondsGroup(visit, state, one) : archiveGroup(visit, state, one)),
      count: one.count,
      hits: hitsOf(visit, state, one.results),
    })),
    pager: pagerWith(slice, found.groupCount, pageLink(visit, state)),
  };
}

interface GroupHeading {
  text: string;
  path?: string;
  /** The search, narrowed to the group. */
  morePath?: string;
}

function fondsGroup(
  visit: Visit,
  { criteria, sort }: SearchState,
  { key, results: [first] }: Group,
): GroupHeading {
  const id = key ?? '';
  const isNarrowed = criteria.some(({ kind }) => kind === 'within');
  const within: Criterion[] = isNarrowed ? [] : [{ kind: 'within', value: id }];
  return {
    text: wordingHelpers(visit).titleOf(first?.ancestors[0] ?? first?.description ?? {}),
    path: `/descriptions/${id}`,
    morePath: searchPath({ sort, criteria: [...criteria, ...within] }),
  };
}

function archiveGroup(
  { t }: Visit,
  { criteria, sort }: SearchState,
  { key, results: [first] }: Group,
): GroupHeading {
  if (key === null || !first?.archiveName) return { text: t('search.noArchive') };
  const archive: Criterion = { kind: 'facet', name: 'archive', value: key };
  return {
    text: first.archiveName,
    path: first.hasArchivePage ? `/archives/${key}` : undefined,
    morePath: searchPath({ sort, criteria: [...criteria, archive] }),
  };
}

function hitsOf(visit: Visit, { criteria }: SearchState, units: PlacedUnit[]): object[] {
  const { brief, titleOf } = wordingHelpers(visit);
  const terms = termsToMark(criteria);
  const sourceName = (key: string): string =>
    visit.t(
      ELEMENTS.some((element) => element.key === key)
        ? `isad.elements.${key}`
        : `description.${key}`,
    );
  return units.map((unit) => {
    const excerpt = excerptOf(unit.description, terms);
    return {
      unit,
      title: highlight(brief(titleOf(unit.description), LONGEST_TITLE), terms),
      excerpt: excerpt?.segments,
      excerptSource: excerpt && excerpt.key !== 'scopeAndContent' && sourceName(excerpt.key),
    };
  });
}

async function adviceFor(
  visit: Visit,
  state: SearchState,
): Promise<{ respelt?: Link; droppable: Link[]; unfilteredPath?: string }> {
  const { respelt, droppable, unfiltered } = await suggest(visit.site.db, state.criteria);
  const typed = respelt?.filter(({ kind }) => kind === 'words' || kind === 'field') ?? [];
  const labels = await Promise.all(typed.map((criterion) => labelOf(visit, criterion)));
  return {
    respelt: respelt && {
      text: labels.join(', '),
      path: searchPath({ ...state, criteria: respelt }),
    },
    droppable: await removalsOf(visit, state, droppable),
    unfilteredPath: unfiltered && searchPath({ ...state, criteria: unfiltered }),
  };
}
