import { Missing } from '../../catalog/edit/editor.js';
import { type Content, type HeldUnit, loadHeldUnit } from '../../catalog/edit/held-unit.js';
import type { Place } from '../../catalog/edit/place.js';
import { loadParent } from '../../catalog/edit/rules.js';
import { createUnit, versionOf } from '../../catalog/edit/save.js';
import { listOwnArchiveNames } from '../../catalog/edit/terms.js';
import { Refusal } from '../../platform/refusal.js';
import { reasonFor } from '../refused.js';
import { type Route, STAFF } from '../route.js';
import type { Visit } from '../visit.js';
import { carryOut, type Ending } from './carry-out.js';
import { afterSave } from './edit.js';
import { pressButton } from './form/buttons.js';
import { unmerged } from './form/merge.js';
import { type FormPage, renderForm } from './form/page.js';
import { applyForm, openForm, readForm } from './form/typed.js';
import { auditUnit, statusFor } from './outcome.js';
import { DESCRIPTIONS, unitPath } from './paths.js';
import { editorOf, frameOf } from './requested.js';

export const addRoutes: Route[] = [
  { method: 'get', path: '/admin/descriptions/new', access: STAFF, handle: addPage },
  { method: 'post', path: '/admin/descriptions/new', access: STAFF, handle: receive },
];

const NOTHING: Content = { description: {} };

/** The level that a child most often has. */
const LEVEL_BELOW = new Map(
  Object.entries({
    fonds: 'series',
    collection: 'series',
    subfonds: 'series',
    series: 'file',
    subseries: 'file',
    file: 'item',
  }),
);

/** `?parent=` adds a child, `?after=` a sibling, and `?copy=` a sibling with the same text. */
async function addPage(visit: Visit): Promise<void> {
  const { site, query } = visit;
  const siblingId = query.get('copy') ?? query.get('after');
  const sibling = siblingId ? await loadHeldUnit(site.db, editorOf(visit), siblingId) : undefined;
  const place = {
    parentId: sibling ? sibling.parentId : query.get('parent'),
    afterId: sibling?.id,
  };
  const ancestors = await ancestorsAt(visit, place);
  const content =
    sibling && query.has('copy')
      ? copyOf(sibling)
      : await startFor(visit, ancestors.at(-1), sibling);
  const page = { ...pageFor(visit, place), isCopy: query.has('copy') };
  await renderForm(visit, { typed: unmerged(openForm(content)), ancestors }, page);
}

async function ancestorsAt(visit: Visit, { parentId }: Place): Promise<HeldUnit[]> {
  if (parentId === null) return [];
  const parent = await loadParent(visit.site.db, editorOf(visit), parentId);
  return [...(await frameOf(visit, parent)).ancestors, parent];
}

/** Two finding aids must not share an identifier. */
function copyOf({ description, internal }: HeldUnit): Content {
  return {
    description: { ...description, findingAidId: undefined },
    internal: { ...internal, findingAidId: undefined },
  };
}

async function startFor(visit: Visit, parent?: HeldUnit, sibling?: HeldUnit): Promise<Content> {
  const usual = parent ? LEVEL_BELOW.get(parent.description.level ?? '') : 'fonds';
  const level = sibling?.description.level ?? usual;
  if (parent) return { description: { level } };
  const [only, another] = await listOwnArchiveNames(visit.site.db, editorOf(visit));
  return { description: { level, archive: sibling?.archiveName ?? (another ? undefined : only) } };
}

function pageFor({ t }: Visit, { parentId, afterId }: Place): FormPage {
  return {
    title: t(parentId === null ? 'editor.form.newFonds' : 'editor.form.new'),
    action: `${DESCRIPTIONS}/new`,
    back: unitPath(afterId ?? parentId),
    hidden: { parent: parentId ?? undefined, after: afterId },
  };
}

async function receive(visit: Visit): Promise<void> {
  const { form, t } = visit;
  const place = { parentId: form.get('parent') || null, afterId: form.get('after') || undefined };
  const typed = unmerged(readForm(form));
  const page = pageFor(visit, place);
  let ancestors: HeldUnit[] = [];
  try {
    ancestors = await ancestorsAt(visit, place);
    const pressed = await pressButton(visit, typed);
    const { content, faults } = applyForm(NOTHING, typed);
    if (form.has('do')) await renderForm(visit, { typed, ancestors, pressed }, page);
    else if (faults.size > 0) await renderForm(visit, { typed, ancestors, faults }, page, 400);
    else await carryOut(visit, () => create(visit, place, content));
  } catch (error) {
    const problem =
      error instanceof Missing
        ? `${t('editor.form.parentGone')} ${t('editor.form.kept')}`
        : reasonFor(visit, error);
    await renderForm(visit, { typed, ancestors }, { ...page, problem }, statusFor(error));
  }
}

async function create(visit: Visit, place: Place, content: Content): Promise<Ending> {
  if (isBlank(content)) throw new Refusal('editor.refused.blank');
  const id = await createUnit(visit.site.db, editorOf(visit), place, content);
  await auditUnit(visit, 'editor.audit.created', { ...content.description, id });
  return afterSave(visit, id, 'editor.done.created');
}

/** It has nothing but what a new form is filled in with. */
function isBlank({ description, internal }: Content): boolean {
  const said = { ...description, level: undefined, archive: undefined };
  return versionOf({ description: said, internal }) === versionOf(NOTHING);
}
