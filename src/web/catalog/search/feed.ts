import { findPlacedUnits, type PlacedUnit } from '../../../catalog/browse.js';
import { searchIds } from '../../../catalog/search/search.js';
import { loadRepository } from '../../../provider/repository.js';
import { element, textElement, type XmlElement } from '../../../xml/element.js';
import { ATOM, sendFeed } from '../../atom.js';
import { sliceOf } from '../../paging.js';
import type { Route } from '../../route.js';
import type { Visit } from '../../visit.js';
import { wordingHelpers } from '../../wording.js';
import { absoluteUrl } from '../head.js';
import { sendXml } from '../../send.js';
import { labelOf } from './filters.js';
import { searchPath, strictSearchOf } from './parameters.js';

export const feedRoutes: Route[] = [
  { method: 'get', path: '/search.atom', access: 'public', handle: feed },
  { method: 'get', path: '/opensearch.xml', access: 'public', handle: openSearch },
];

const OPEN_SEARCH = 'application/opensearchdescription+xml';
const ENTRIES = 50;

/** The latest additions that match, unless another order is asked for. */
async function feed(visit: Visit): Promise<void> {
  const { site, query, t } = visit;
  const asked = strictSearchOf(visit);
  const { criteria } = asked;
  const sort = query.has('sort') ? asked.sort : 'added';
  const slice = sliceOf(visit, ENTRIES);
  const units = await findPlacedUnits(
    site.db,
    await searchIds(site.db, { criteria, sort, ...slice }),
  );
  const { name } = await loadRepository(site.db, site.env);
  const labels = await Promise.all(criteria.map((criterion) => labelOf(visit, criterion)));
  const updated = new Date(Math.max(0, ...units.map(({ addedAt }) => addedAt.getTime())));

  const head = {
    title: labels.join(', ') || t('home.recent'),
    siteName: name,
    path: searchPath({ criteria }, '/search.atom'),
    pagePath: searchPath({ criteria, sort }),
    updated: updated.toISOString(),
  };
  sendFeed(visit, head, [
    element('link', {
      rel: 'search',
      type: OPEN_SEARCH,
      href: absoluteUrl(visit, '/opensearch.xml'),
    }),
    ...units.map((unit) => entryOf(visit, unit)),
  ]);
}

function entryOf(
  visit: Visit,
  { id, description, ancestors, archiveName, addedAt }: PlacedUnit,
): XmlElement {
  const { titleOf, datesOf, brief } = wordingHelpers(visit);
  const address = absoluteUrl(visit, `/descriptions/${id}`);
  const summary = [
    [archiveName, ...ancestors.map(titleOf)].filter(Boolean).join(' › '),
    description.referenceCode,
    datesOf(description),
    brief(description.scopeAndContent ?? '', 500),
  ];
  return element('entry', {}, [
    textElement('id', address),
    textElement('title', titleOf(description)),
    textElement('updated', addedAt.toISOString()),
    element('link', { type: 'text/html', href: address }),
    textElement('summary', summary.filter(Boolean).join(' · ')),
  ]);
}

/** OpenSearch 1.1 allows a short name 16 characters. */
async function openSearch(visit: Visit): Promise<void> {
  const { name } = await loadRepository(visit.site.db, visit.site.env);
  const template = (type: string, path: string): XmlElement =>
    element('Url', {
      type,
      template: absoluteUrl(visit, `${path}q={searchTerms}&page={startPage?}`),
    });
  const root = element('OpenSearchDescription', { xmlns: 'http://a9.com/-/spec/opensearch/1.1/' }, [
    textElement('ShortName', name.length > 16 ? wordingHelpers(visit).brief(name, 15) : name),
    textElement('Description', `${visit.t('home.heading')} · ${name}`),
    textElement('InputEncoding', 'UTF-8'),
    textElement('Image', absoluteUrl(visit, '/icon.svg'), { type: 'image/svg+xml' }),
    template('text/html', '/search?'),
    template(ATOM, '/search.atom?sort=relevance&'),
  ]);
  sendXml(visit, OPEN_SEARCH, root);
}
