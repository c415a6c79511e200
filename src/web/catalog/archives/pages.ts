import { filterArchives, findArchive, listArchives } from '../../../catalog/archives/directory.js';
import { listChildren, listHoldings } from '../../../catalog/branches.js';
import {
  ARCHIVE_AREAS,
  ARCHIVE_ELEMENTS,
  type ArchiveElement,
  type ArchiveProfile,
} from '../../../description/isdiah.js';
import { paragraphsOf } from '../../../description/text.js';
import { found } from '../../http-error.js';
import { pageOfAll, pagerFor, sliceOf } from '../../paging.js';
import { render } from '../../render.js';
import type { Route } from '../../route.js';
import { pathParameter, type Visit, wordsSought } from '../../visit.js';
import { type Section, type Value, withoutEmpty } from '../fields.js';
import { canonicalOf, type Meta } from '../head.js';
import { archiveOrganizationOf } from '../linked-data.js';

export const archiveRoutes: Route[] = [
  { method: 'get', path: '/archives', access: 'public', handle: directory },
  { method: 'get', path: '/archives/:id', access: 'public', handle: archivePage },
];

const ARCHIVES_A_PAGE = 50;
const FONDS_A_PAGE = 20;
const DIVISIONS_SHOWN = 12;

async function directory(visit: Visit): Promise<void> {
  const words = wordsSought(visit);
  const archives = filterArchives(await listArchives(visit.site.db), words);
  const { items, pager } = pageOfAll(visit, '/archives', archives, ARCHIVES_A_PAGE, { q: words });
  const meta: Meta = words
    ? { isUnindexed: true }
    : { canonical: canonicalOf(visit, '/archives', pager.page) };
  await render(visit, 'catalog/archives', {
    title: visit.t('archives.title'),
    meta,
    words,
    total: archives.length,
    archives: items,
    pager,
  });
}

async function archivePage(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const archive = found(await findArchive(db, pathParameter(visit, 'id')));
  const path = `/archives/${archive.id}`;
  const slice = sliceOf(visit, FONDS_A_PAGE);
  const holdings = [];
  for (const fonds of await listHoldings(db, archive.id, slice)) {
    const divisions = await listChildren(db, fonds.id, { offset: 0, limit: DIVISIONS_SHOWN });
    holdings.push({ ...fonds, divisions });
  }

  const pager = pagerFor(visit, slice, archive.fonds, path);
  const meta: Meta = {
    canonical: canonicalOf(visit, path, pager.page),
    linkedData: archiveOrganizationOf(visit, archive),
  };
  await render(visit, 'catalog/archive', {
    title: archive.name,
    meta,
    archive,
    sections: sectionsOf(visit, archive.profile),
    holdings,
    pager,
  });
}

function sectionsOf({ t }: Visit, profile: ArchiveProfile): Section[] {
  return withoutEmpty(
    ARCHIVE_AREAS.map((area) => ({
      heading: t(`archives.areas.${area}`),
      fields: ARCHIVE_ELEMENTS.filter((element) => element.area === area).map(({ key, kind }) => ({
        label: t(`archives.elements.${key}`),
        values: paragraphsOf(profile[key]).map((text) => valueOf(kind, text)),
        isProse: kind === 'prose',
      })),
    })),
  );
}

function valueOf(kind: ArchiveElement['kind'], text: string): Value {
  if (kind === 'email') return { text, href: `mailto:${text}` };
  return { text, href: kind === 'url' ? text : undefined };
}
