import type { PlacedUnit } from '../../catalog/browse.js';
import {
  annotate,
  type Destination,
  removeReference,
  saveReference,
  transferReference,
} from '../../community/space/filing.js';
import {
  findReference,
  listHolders,
  placeOf,
  type Reference,
} from '../../community/space/references.js';
import { listTopics } from '../../community/space/topics.js';
import { Refusal } from '../../platform/refusal.js';
import { renderForm } from '../accounts/forms.js';
import { requestedUnit } from '../catalog/find-unit.js';
import { found } from '../http-error.js';
import { PAGE_SIZE } from '../portal/listing.js';
import type { Route } from '../route.js';
import { numberParameter, redirect, userOf, type Visit, wholeNumber } from '../visit.js';
import { backPath, formRoutes } from './form.js';
import { topicPath } from './topics.js';

export const referenceRoutes: Route[] = [
  ...formRoutes('/space/save/:id', { find: requestedUnit, show: showSaving, accept: save }),
  ...formRoutes('/space/references/:id', { find: ownReference, show: showOne, accept: change }),
];

function destinationIn(visit: Visit): Destination {
  return {
    userId: userOf(visit).id,
    topicId: wholeNumber(visit.form.get('topic')) ?? 0,
    newName: visit.form.get('name') ?? '',
  };
}

function wayBack(visit: Visit, { id }: PlacedUnit): string {
  return backPath(visit) ?? `/descriptions/${id}`;
}

async function showSaving(visit: Visit, unit: PlacedUnit, refusal?: unknown): Promise<void> {
  const { db } = visit.site;
  const { id: userId } = userOf(visit);
  const data = {
    title: visit.t('space.saveTo'),
    unit,
    back: wayBack(visit, unit),
    topics: await listTopics(db, userId),
    holders: await listHolders(db, userId, unit.id),
    typed: Object.fromEntries(visit.form),
  };
  await renderForm(visit, 'space/save', data, refusal);
}

async function save(visit: Visit, unit: PlacedUnit): Promise<void> {
  await saveReference(visit.site.db, destinationIn(visit), unit.id, visit.form.get('note') ?? '');
  redirect(visit, wayBack(visit, unit), { flash: 'space.done.saved' });
}

async function ownReference(visit: Visit): Promise<Reference> {
  return found(await findReference(visit.site.db, userOf(visit).id, numberParameter(visit, 'id')));
}

async function showOne(visit: Visit, reference: Reference, refusal?: unknown): Promise<void> {
  const topics = await listTopics(visit.site.db, userOf(visit).id);
  const data = {
    title: visit.t('space.reference.title'),
    reference,
    topic: found(topics.find(({ id }) => id === reference.topicId)),
    topics: topics.filter(({ id }) => id !== reference.topicId),
    typed: Object.fromEntries(visit.form),
  };
  await renderForm(visit, 'space/reference', data, refusal);
}

/** The page is one form, so a note that was just typed goes along with a copy or a move. */
async function change(visit: Visit, saved: Reference): Promise<void> {
  const { form, site } = visit;
  const deed = form.get('deed');
  if (deed === 'remove') {
    await removeReference(site.db, saved);
    return backToTopic(visit, saved, 'space.done.removed');
  }
  const reference = await annotate(site.db, saved, form.get('note') ?? saved.note);
  if (deed !== 'copy' && deed !== 'move') {
    // Enter, in the name of a new topic, presses the note's button.
    if (form.get('name')?.trim()) throw new Refusal('space.reference.whichDeed');
    return backToTopic(visit, saved, 'space.done.annotated');
  }
  await transferReference(site.db, reference, destinationIn(visit), deed);
  await backToTopic(visit, saved, deed === 'copy' ? 'space.done.copied' : 'space.done.moved');
}

/** To the page of its topic on which the reference is, or was. */
async function backToTopic(visit: Visit, reference: Reference, flash: string): Promise<void> {
  const page = Math.ceil((await placeOf(visit.site.db, reference)) / PAGE_SIZE);
  const query = page > 1 ? `?page=${page}` : '';
  redirect(visit, `${topicPath(reference.topicId)}${query}#reference-${reference.id}`, { flash });
}
