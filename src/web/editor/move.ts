import { childrenOf, type Cursor, listEntries } from '../../catalog/edit/entries.js';
import { findEntries } from '../../catalog/edit/find.js';
import { isWithin, moveUnit, stepUnit } from '../../catalog/edit/move.js';
import type { Place } from '../../catalog/edit/place.js';
import { loadParent } from '../../catalog/edit/rules.js';
import { render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import { type Visit, wordsSought } from '../visit.js';
import { carryOut } from './carry-out.js';
import { auditUnit, passingReason } from './outcome.js';
import { cursorOf, ENTRIES_A_PAGE, pagerOf, unitPath } from './paths.js';
import { editorOf, frameOf, headingOf, requestedChangeable } from './requested.js';
import { showUnit } from './unit.js';

export const moveRoutes: Route[] = [
  { method: 'get', path: '/admin/descriptions/:id/move', access: STAFF, handle: movePage },
  { method: 'post', path: '/admin/descriptions/:id/move', access: STAFF, handle: move },
  { method: 'post', path: '/admin/descriptions/:id/step', access: STAFF, handle: step },
];

/** In `to`, in place of a parent's id. */
const TOP = 'top';

/** One browses or searches for the new parent, starting from the present one. */
async function movePage(visit: Visit, problem?: string): Promise<void> {
  const { site, query, t } = visit;
  const editor = editorOf(visit);
  const unit = await requestedChangeable(visit);
  const frame = await frameOf(visit, unit);
  const to = query.get('to') ?? unit.parentId ?? TOP;
  const target =
    to === TOP ? undefined : await frameOf(visit, await loadParent(site.db, editor, to));
  const words = wordsSought(visit);
  const cursor: Cursor = query.size > 0 ? cursorOf(visit) : { side: 'around', id: unit.id };
  const listing = childrenOf(editor, target?.unit.id ?? null);
  const page = words
    ? { entries: await findEntries(site.db, editor, words) }
    : await listEntries(site.db, editor, listing, cursor, ENTRIES_A_PAGE);

  const data = {
    ...frame,
    title: t('editor.move.title', { name: frame.name }),
    problem,
    to,
    target,
    words,
    isInside: target && (await isWithin(site.db, target.unit.id, unit.id)),
    willBePublic: unit.status === 'published' && (target?.unit.isPublic ?? true),
    entries: page.entries,
    pager: pagerOf(visit, page, `${frame.path}/move`, { to }),
  };
  await render(visit, 'editor/move', data, problem ? 400 : 200);
}

function placeIn(form: URLSearchParams): Place {
  const to = form.get('to') ?? '';
  return {
    parentId: to === TOP ? null : to,
    afterId: form.get('after') ?? undefined,
    isFirst: form.has('first'),
  };
}

async function move(visit: Visit): Promise<void> {
  const unit = await requestedChangeable(visit);
  try {
    await carryOut(visit, async () => {
      await moveUnit(visit.site.db, editorOf(visit), unit.id, placeIn(visit.form));
      await auditUnit(visit, 'editor.audit.moved', headingOf(unit));
      return { path: unitPath(unit.id), flash: 'editor.done.moved' };
    });
  } catch (error) {
    await movePage(visit, passingReason(visit, error));
  }
}

async function step(visit: Visit): Promise<void> {
  const { site, form } = visit;
  const unit = await requestedChangeable(visit);
  const { id, parentId } = unit;
  // Back to the same row, ready for another step.
  const row = { path: unitPath(parentId), query: { around: id }, fragment: `#unit-${id}` };
  try {
    await carryOut(visit, async () => {
      await stepUnit(site.db, editorOf(visit), id, form.get('step') === 'up' ? 'up' : 'down');
      await auditUnit(visit, 'editor.audit.reordered', headingOf(unit));
      return { ...row, flash: 'editor.done.reordered' };
    });
  } catch (error) {
    await showUnit(visit, unit, passingReason(visit, error));
  }
}
