import { mayWorkIn } from '../../../accounts/limits.js';
import { findArchive } from '../../../catalog/archives/directory.js';
import { countChildren, findSiblings, listChildren } from '../../../catalog/branches.js';
import { findPlacedUnits, type PlacedUnit } from '../../../catalog/browse.js';
import { countConsultation } from '../../../catalog/consultations.js';
import { isWebAddress } from '../../../description/text.js';
import { findOrigin, type Origin } from '../../../harvester/sources.js';
import { discussionOf } from '../../forum/discussion.js';
import { galleryOf } from '../../objects/gallery.js';
import { pagerFor, sliceOf } from '../../paging.js';
import { render } from '../../render.js';
import type { Route } from '../../route.js';
import { pathTo } from '../../site.js';
import { saveLinksOf } from '../../space/save-links.js';
import type { Visit } from '../../visit.js';
import { wordingHelpers } from '../../wording.js';
import { requestedUnit } from '../find-unit.js';
import { canonicalOf, type Meta } from '../head.js';
import { archiveComponentOf } from '../linked-data.js';
import { citationOf } from './citation.js';
import { isConsultation } from './readers.js';
import { sectionsOf } from './sections.js';

export const descriptionRoutes: Route[] = [
  { method: 'get', path: '/descriptions/:id', access: 'public', handle: descriptionPage },
];

const CHILDREN_A_PAGE = 50;
const SIBLINGS_A_SIDE = 4;

async function descriptionPage(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const { titleOf, brief } = wordingHelpers(visit);
  const unit = await requestedUnit(visit);
  const { id, description, archiveId } = unit;
  const path = `/descriptions/${id}`;
  const slice = sliceOf(visit, CHILDREN_A_PAGE);
  const [ancestors, childCount, children, siblings, archive, origin] = await Promise.all([
    findPlacedUnits(
      db,
      unit.ancestors.map((ancestor) => ancestor.id),
    ),
    countChildren(db, id),
    listChildren(db, id, slice),
    findSiblings(db, unit, SIBLINGS_A_SIDE),
    archiveId === null ? undefined : findArchive(db, archiveId),
    originOf(visit, unit),
    isConsultation(visit) && countConsultation(visit.site.primary, id),
  ]);

  const pager = pagerFor(visit, slice, childCount, path);
  const pageOfChild = (index: number): number => Math.floor(index / CHILDREN_A_PAGE) + 1;
  const meta: Meta = {
    canonical: canonicalOf(visit, path, pager.page),
    description: description.scopeAndContent && brief(description.scopeAndContent, 200),
    alternates: [
      { type: 'application/json', href: pathTo(visit.site, `/api${path}`), title: 'JSON' },
      { type: 'application/xml', href: pathTo(visit.site, `${path}/dc.xml`), title: 'Dublin Core' },
    ],
    linkedData: archiveComponentOf(visit, unit, childCount > 0),
  };

  await render(visit, 'catalog/description', {
    title: brief(titleOf(description), 200),
    meta,
    unit,
    path,
    saving: saveLinksOf(visit, pager.page > 1 ? `${path}?page=${pager.page}` : path),
    sections: sectionsOf(visit, description, ancestors),
    gallery: galleryOf(visit, unit),
    discussion: await discussionOf(visit, id),
    childCount,
    children,
    pager,
    siblings: {
      ...siblings,
      earlierPage: pageOfChild(siblings.earlier - siblings.before.length - 1),
      laterPage: pageOfChild(siblings.earlier + siblings.after.length + 1),
    },
    archive,
    origin,
    mayManage: unit.sourceId === null && mayWorkIn(visit.user, archiveId),
    citation: citationOf(visit, unit),
  });
}

async function originOf({ site }: Visit, unit: PlacedUnit): Promise<object | undefined> {
  if (unit.sourceId === null) return undefined;
  const nearestFirst = [...unit.ancestors, unit].map(({ id }) => id).reverse();
  const origin = await findOrigin(site.db, nearestFirst);
  if (!origin) return undefined;
  const pageUrl = origin.pageUrl && isWebAddress(origin.pageUrl) ? origin.pageUrl : undefined;
  return { ...origin, pageUrl, recordUrl: recordUrlOf(origin) };
}

/** Without the user name and password that a source's address may hold. */
function recordUrlOf({ sourceUrl, prefix, identifier }: Origin): string {
  const url = new URL(sourceUrl);
  url.username = '';
  url.password = '';
  url.searchParams.append('verb', 'GetRecord');
  url.searchParams.append('metadataPrefix', prefix);
  url.searchParams.append('identifier', identifier);
  return url.href;
}
