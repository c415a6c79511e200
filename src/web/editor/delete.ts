import { deleteUnit } from '../../catalog/edit/delete.js';
import { type DeletedContent, listDeletions, restoreDeletion } from '../../catalog/edit/restore.js';
import { surveyOwn } from '../../catalog/edit/rules.js';
import { pageAhead } from '../paging.js';
import { render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import { numberParameter, type Visit } from '../visit.js';
import { wordingHelpers } from '../wording.js';
import { carryOut } from './carry-out.js';
import { auditUnit, passingReason } from './outcome.js';
import { ENTRIES_A_PAGE, unitPath } from './paths.js';
import { editorOf, frameOf, headingOf, requestedChangeable } from './requested.js';
import { staffSectionsOf } from './summary.js';

const DELETED = '/admin/descriptions/deleted';

export const deleteRoutes: Route[] = [
  { method: 'get', path: DELETED, access: STAFF, handle: deletedPage },
  { method: 'post', path: `${DELETED}/:id/restore`, access: STAFF, handle: restore },
  { method: 'get', path: '/admin/descriptions/:id/delete', access: STAFF, handle: deletePage },
  { method: 'post', path: '/admin/descriptions/:id/delete', access: STAFF, handle: remove },
];

async function deletePage(visit: Visit, problem?: string): Promise<void> {
  const unit = await requestedChangeable(visit);
  const frame = await frameOf(visit, unit);
  const survey = await surveyOwn(visit.site.db, editorOf(visit), unit.id);
  const title = visit.t('editor.delete.title', { name: frame.name });
  await render(visit, 'editor/delete', { ...frame, title, survey, problem }, problem ? 409 : 200);
}

async function remove(visit: Visit): Promise<void> {
  const unit = await requestedChangeable(visit);
  const count = Number(visit.form.get('count'));
  try {
    await carryOut(visit, async () => {
      await deleteUnit(visit.site.db, editorOf(visit), unit.id, count);
      await auditUnit(visit, 'editor.audit.deleted', headingOf(unit), { count });
      return { path: unitPath(unit.parentId), flash: 'editor.done.deleted' };
    });
  } catch (error) {
    await deletePage(visit, passingReason(visit, error));
  }
}

async function deletedPage(visit: Visit): Promise<void> {
  const { site, t } = visit;
  const { items, pager } = await pageAhead(
    visit,
    DELETED,
    (slice) => listDeletions(site.db, editorOf(visit), slice),
    ENTRIES_A_PAGE,
  );
  await render(visit, 'editor/deleted', { title: t('editor.menu'), deletions: items, pager });
}

/** The staff page of a unit that was deleted. */
export function showDeleted(visit: Visit, deleted: DeletedContent): Promise<void> {
  const { brief, titleOf } = wordingHelpers(visit);
  return render(visit, 'editor/deleted-unit', {
    title: brief(titleOf(deleted.description), 200),
    deletion: deleted.deletion,
    sections: staffSectionsOf(visit, deleted, []),
  });
}

function restore(visit: Visit): Promise<void> {
  return carryOut(visit, async () => {
    const id = numberParameter(visit, 'id');
    const { heading, isElsewhere } = await restoreDeletion(visit.site.db, editorOf(visit), id);
    await auditUnit(visit, 'editor.audit.undeleted', heading);
    const flash = isElsewhere ? 'editor.done.undeletedElsewhere' : 'editor.done.undeleted';
    return { path: unitPath(heading.id), flash };
  });
}
