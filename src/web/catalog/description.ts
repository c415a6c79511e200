import { listChildren } from '../../catalog/browse.js';
import { findOrigin, type Origin } from '../../harvester/sources.js';
import { requestedUnit } from './find-unit.js';
import { pagerFor, sliceOf } from '../paging.js';
import { sectionsOf } from './sections.js';
import { wordingHelpers } from '../wording.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import type { Visit } from '../visit.js';

export const descriptionRoutes: Route[] = [
  { method: 'get', path: '/descriptions/:id', access: 'public', handle: descriptionPage },
];

const CHILDREN_A_PAGE = 50;

async function descriptionPage(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const unit = await requestedUnit(visit);
  const slice = sliceOf(visit, CHILDREN_A_PAGE);
  const children = await listChildren(db, unit.id, slice);
  const nearestFirst = [...unit.ancestors, unit].map(({ id }) => id).reverse();
  const origin = unit.sourceId === null ? undefined : await findOrigin(db, nearestFirst);

  await render(visit, 'catalog/description', {
    title: wordingHelpers(visit).titleOf(unit.description),
    unit,
    sections: sectionsOf(visit, unit.description),
    children,
    pager: pagerFor(visit, slice, children.total, `/descriptions/${unit.id}`),
    origin: origin && { ...origin, recordUrl: recordUrlOf(origin) },
  });
}

function recordUrlOf({ sourceUrl, prefix, identifier }: Origin): string {
  const url = new URL(sourceUrl);
  url.searchParams.append('verb', 'GetRecord');
  url.searchParams.append('metadataPrefix', prefix);
  url.searchParams.append('identifier', identifier);
  return url.href;
}
