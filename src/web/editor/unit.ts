import { childrenOf, countEntries, listEntries, MOST_COUNTED } from '../../catalog/edit/entries.js';
import { reaches } from '../../catalog/edit/editor.js';
import { findHeldUnit, type HeldUnit } from '../../catalog/edit/held-unit.js';
import { findDeleted } from '../../catalog/edit/restore.js';
import { findLastDecision, findLastRevision } from '../../catalog/edit/revisions.js';
import { obstacleTo } from '../../catalog/edit/rules.js';
import { versionOf } from '../../catalog/edit/save.js';
import { nextStatuses } from '../../catalog/edit/status.js';
import { galleryOf } from '../objects/gallery.js';
import { render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import { pathParameter, type Visit } from '../visit.js';
import { showDeleted } from './delete.js';
import { cursorOf, ENTRIES_A_PAGE, pagerOf } from './paths.js';
import { editorOf, frameOf, requestedHeldUnit } from './requested.js';
import { gapsOf, staffSectionsOf } from './summary.js';

export const unitRoutes: Route[] = [
  { method: 'get', path: '/admin/descriptions/:id', access: STAFF, handle: unitPage },
];

const SIBLINGS_SHOWN = 9;

async function unitPage(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const id = pathParameter(visit, 'id');
  const deleted = (await findHeldUnit(db, id))
    ? undefined
    : await findDeleted(db, editorOf(visit), id);
  if (deleted) return showDeleted(visit, deleted);
  await showUnit(visit, await requestedHeldUnit(visit));
}

export async function showUnit(visit: Visit, unit: HeldUnit, problem?: string): Promise<void> {
  const { db } = visit.site;
  const editor = editorOf(visit);
  const { id, parentId } = unit;
  const contents = childrenOf(editor, id);
  const [frame, children, childCount, siblings, lastRevision, decision] = await Promise.all([
    frameOf(visit, unit),
    listEntries(db, editor, contents, cursorOf(visit), ENTRIES_A_PAGE),
    countEntries(db, contents),
    parentId === null
      ? undefined
      : listEntries(
          db,
          editor,
          childrenOf(editor, parentId),
          { side: 'around', id },
          SIBLINGS_SHOWN,
        ),
    findLastRevision(db, id),
    findLastDecision(db, id),
  ]);
  const { ancestors } = frame;
  const obstacle = obstacleTo(editor, unit);
  const isLocal = unit.sourceId === null;
  const parent = ancestors.find((above) => above.id === parentId);

  const data = {
    ...frame,
    title: frame.name,
    problem,
    sections: staffSectionsOf(visit, unit, ancestors),
    gallery: galleryOf(visit, unit),
    gaps: obstacle ? undefined : gapsOf(visit, unit, ancestors),
    obstacle,
    mayChange: !obstacle,
    mayAdd: isLocal,
    mayAddBeside: isLocal && (parentId === null || (parent && reaches(editor, parent.archiveId))),
    hiddenBy: unit.status === 'published' && ancestors.find(({ status }) => status !== 'published'),
    statuses: obstacle ? [] : nextStatuses(editor, unit.status),
    version: versionOf(unit),
    lastRevision,
    decision: decision?.status === unit.status && decision.comment ? decision : undefined,
    children: children.entries.map((entry) => ({ ...entry, mayStep: !obstacleTo(editor, entry) })),
    childCount,
    mostCounted: MOST_COUNTED,
    pager: pagerOf(visit, children, frame.path),
    siblings,
  };
  await render(visit, 'editor/unit', data, problem ? 409 : 200);
}
