import { loadEntries } from '../../catalog/edit/entries.js';
import type { Content } from '../../catalog/edit/held-unit.js';
import {
  countRevisions,
  findRevision,
  listRevisions,
  type Revision,
} from '../../catalog/edit/revisions.js';
import { obstacleTo } from '../../catalog/edit/rules.js';
import { restoreRevision, versionOf } from '../../catalog/edit/save.js';
import { found } from '../http-error.js';
import { pagerFor, sliceOf } from '../paging.js';
import { render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import { numberParameter, type Visit, wholeNumber } from '../visit.js';
import { wordingHelpers } from '../wording.js';
import { carryOut } from './carry-out.js';
import { SLOTS } from './form/fields.js';
import { labelOf, textOf } from './form/texts.js';
import { rowsIn } from './form/typed.js';
import { markDifferences, type Sides } from './marks.js';
import { auditUnit } from './outcome.js';
import { ENTRIES_A_PAGE, unitPath } from './paths.js';
import {
  editorOf,
  frameOf,
  headingOf,
  requestedChangeable,
  requestedHeldUnit,
} from './requested.js';

const HISTORY = '/admin/descriptions/:id/history';

export const historyRoutes: Route[] = [
  { method: 'get', path: HISTORY, access: STAFF, handle: historyPage },
  { method: 'get', path: `${HISTORY}/:number`, access: STAFF, handle: revisionPage },
  { method: 'post', path: `${HISTORY}/:number/restore`, access: STAFF, handle: restore },
];

async function historyPage(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const frame = await frameOf(visit, await requestedHeldUnit(visit));
  const slice = sliceOf(visit, ENTRIES_A_PAGE);
  const total = await countRevisions(db, frame.unit.id);
  await render(visit, 'editor/history', {
    ...frame,
    title: visit.t('editor.history.title', { name: frame.name }),
    revisions: await listRevisions(db, frame.unit.id, slice),
    total,
    pager: pagerFor(visit, slice, total, `${frame.path}/history`),
  });
}

/** A revision beside the one before it or, with `?with=`, beside any other. */
async function revisionPage(visit: Visit): Promise<void> {
  const { site, query, t } = visit;
  const editor = editorOf(visit);
  const unit = await requestedHeldUnit(visit);
  const number = numberParameter(visit, 'number');
  const revision = found(await findRevision(site.db, unit.id, number));
  const asked = wholeNumber(query.get('with'));
  const other = await findRevision(site.db, unit.id, asked ?? number - 1);
  const [before, after] = other && other.number > number ? [revision, other] : [other, revision];
  const mayChange = !obstacleTo(editor, unit);

  await render(visit, 'editor/revision', {
    ...(await frameOf(visit, unit)),
    title: t('editor.history.revision', { number }),
    revision,
    before,
    after,
    total: await countRevisions(site.db, unit.id),
    changes: await changesBetween(visit, before, after),
    isReordered: before?.parentId === after.parentId && before.position !== after.position,
    mayRestore: mayChange && versionOf(revision) !== versionOf(unit),
    wasElsewhere: mayChange && revision.parentId !== unit.parentId,
  });
}

async function changesBetween(
  visit: Visit,
  before: Revision | undefined,
  after: Revision,
): Promise<({ label: string } & Sides)[]> {
  const earlier = new Map(before && (await textsOf(visit, before)));
  const changes = [];
  for (const [label, text] of await textsOf(visit, after)) {
    const old = earlier.get(label) ?? '';
    if (old !== text) changes.push({ label, ...(await markDifferences(old, text)) });
  }
  return changes;
}

/** All that a revision holds, as a text under each label. */
async function textsOf(visit: Visit, revision: Revision): Promise<[string, string][]> {
  const { t } = visit;
  const objects = t('description.digitalObjects');
  return [
    [t('editor.status.title'), t(`editor.statuses.${revision.status}`)],
    [t('description.partOf'), await parentName(visit, revision.parentId)],
    ...SLOTS.map((slot): [string, string] => [
      labelOf(visit, slot),
      textOf(visit, slot.field, rowsIn(revision, slot)),
    ]),
    [objects, objectsText(revision.description)],
    [t('editor.form.internalLabel', { label: objects }), objectsText(revision.internal)],
  ];
}

async function parentName(visit: Visit, id: string | null): Promise<string> {
  if (id === null) return '';
  const [parent] = await loadEntries(visit.site.db, editorOf(visit), [id]);
  return parent ? `${wordingHelpers(visit).titleOf(parent)} (${id})` : id;
}

function objectsText(description: Content['internal']): string {
  const lines = (description?.digitalObjects ?? []).map(({ url, title, role, file }) =>
    [title, file ? `${file.name} (${file.sha256.slice(0, 8)})` : url, role]
      .filter(Boolean)
      .join(', '),
  );
  return lines.join('\n');
}

async function restore(visit: Visit): Promise<void> {
  const unit = await requestedChangeable(visit);
  const number = numberParameter(visit, 'number');
  await carryOut(visit, async () => {
    const isChanged = await restoreRevision(visit.site.db, editorOf(visit), unit.id, number);
    if (isChanged) await auditUnit(visit, 'editor.audit.restored', headingOf(unit), { number });
    const flash = isChanged ? 'editor.done.restored' : 'editor.done.unchanged';
    return { path: unitPath(unit.id), flash };
  });
}
