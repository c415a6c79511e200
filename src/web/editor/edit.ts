import { Missing, reaches } from '../../catalog/edit/editor.js';
import { type Content, findHeldUnit, type HeldUnit } from '../../catalog/edit/held-unit.js';
import { findLastRevision } from '../../catalog/edit/revisions.js';
import { saveUnit, versionOf } from '../../catalog/edit/save.js';
import { Refusal } from '../../platform/refusal.js';
import { reasonFor } from '../refused.js';
import { type Route, STAFF } from '../route.js';
import { pathParameter, type Visit } from '../visit.js';
import { carryOut, type Ending } from './carry-out.js';
import { pressButton } from './form/buttons.js';
import { hasConflict, mergeWith, unmerged } from './form/merge.js';
import { renderForm } from './form/page.js';
import type { FormState } from './form/shown-slot.js';
import { applyForm, openForm, readForm, type Typed } from './form/typed.js';
import { auditUnit, statusFor } from './outcome.js';
import { DESCRIPTIONS, unitPath } from './paths.js';
import { editorOf, frameOf, requestedChangeable } from './requested.js';

export const editRoutes: Route[] = [
  { method: 'get', path: '/admin/descriptions/:id/edit', access: STAFF, handle: editPage },
  { method: 'post', path: '/admin/descriptions/:id/edit', access: STAFF, handle: receive },
];

type State = Omit<FormState, 'ancestors'>;

async function editPage(visit: Visit): Promise<void> {
  const unit = await requestedChangeable(visit);
  await showForm(visit, unit, { typed: unmerged(openForm(unit)) });
}

async function showForm(visit: Visit, unit: HeldUnit, state: State, status = 200): Promise<void> {
  const { name, path, ancestors } = await frameOf(visit, unit);
  const isConflict = hasConflict(state.typed);
  const page = {
    title: visit.t('editor.form.editing', { name }),
    unit,
    action: `${path}/edit`,
    back: path,
    conflict: isConflict && (await findLastRevision(visit.site.db, unit.id)),
    // A save of this very page settles the conflict that it shows.
    hidden: { seen: isConflict ? versionOf(unit) : undefined },
  };
  await renderForm(visit, { ...state, ancestors }, page, status);
}

async function receive(visit: Visit): Promise<void> {
  const typed = readForm(visit.form);
  try {
    if (visit.form.has('do')) await reshape(visit, typed);
    else await carryOut(visit, () => save(visit, typed));
  } catch (error) {
    await giveBack(visit, typed, error);
  }
}

async function reshape(visit: Visit, typed: Typed): Promise<void> {
  const unit = await requestedChangeable(visit);
  const pressed = await pressButton(visit, typed);
  await showForm(visit, unit, { typed: mergeWith(unit, typed), pressed });
}

/** Thrown out of a save, to show the form again. */
class Unsaved extends Refusal {
  constructor(
    readonly unit: HeldUnit,
    readonly state: State,
  ) {
    super('editor.long.unsaved');
  }
}

async function save(visit: Visit, typed: Typed): Promise<Ending> {
  const id = pathParameter(visit, 'id');
  let saved: Content = { description: {} };
  const isChanged = await saveUnit(visit.site.db, editorOf(visit), id, (unit) => {
    saved = contentFor(unit, typed, visit.form.get('seen'));
    return saved;
  });
  if (isChanged) await auditUnit(visit, 'editor.audit.edited', { ...saved.description, id });
  return afterSave(visit, id, isChanged ? 'editor.done.saved' : 'editor.done.unchanged');
}

function contentFor(unit: HeldUnit, typed: Typed, seen: string | null): Content {
  const merged = mergeWith(unit, typed);
  const isSettled = seen === versionOf(unit);
  const { content, faults } = applyForm(unit, isSettled ? typed : merged);
  // A form that is sent twice, or that adds nothing to their save, is no conflict.
  const isIdle = versionOf(content) === versionOf(unit);
  if (faults.size > 0 || (hasConflict(merged) && !isSettled && !isIdle)) {
    throw new Unsaved(unit, { typed: merged, faults });
  }
  return content;
}

/** After a save: to the unit's page or, if that was asked for, to the form for the next unit. */
export function afterSave({ form }: Visit, id: string, flash: string): Ending {
  if (!form.has('another')) return { path: unitPath(id), flash };
  return { path: `${DESCRIPTIONS}/new`, query: { after: id }, flash };
}

/** Whatever stopped the save, even the unit's deletion or publication, what was typed comes back. */
async function giveBack(visit: Visit, typed: Typed, error: unknown): Promise<void> {
  if (error instanceof Unsaved) {
    return showForm(visit, error.unit, error.state, error.state.faults?.size ? 400 : 409);
  }
  const reason = error instanceof Missing ? visit.t('editor.form.gone') : reasonFor(visit, error);
  const id = encodeURIComponent(pathParameter(visit, 'id'));
  const unit = await findHeldUnit(visit.site.db, id);
  const isOwn = unit && reaches(editorOf(visit), unit.archiveId);
  const ancestors = isOwn ? (await frameOf(visit, unit)).ancestors : [];
  const page = {
    title: visit.t('editor.form.notSaved'),
    problem: `${reason} ${visit.t('editor.form.kept')}`,
    action: `${unitPath(id)}/edit`,
    back: unitPath(id),
  };
  await renderForm(visit, { typed: unmerged(typed), ancestors }, page, statusFor(error));
}
