import { Forbidden, Missing } from '../../catalog/edit/editor.js';
import type { HeldUnit } from '../../catalog/edit/held-unit.js';
import { obstacleTo } from '../../catalog/edit/rules.js';
import {
  addLink,
  addUploads,
  changeObject,
  removeObject,
  type Seen,
} from '../../catalog/objects/edit.js';
import { hasPublicFiles } from '../../catalog/objects/find.js';
import { Refusal } from '../../platform/refusal.js';
import { audit } from '../accounts/audit.js';
import { editorOf, requestedChangeable, requestedHeldUnit } from '../editor/requested.js';
import { pagerFor, sliceOf } from '../paging.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { wordingHelpers } from '../wording.js';
import { shownObjects } from './shown.js';
import { fileSize } from './size.js';

const OBJECTS_A_PAGE = 50;

function pathOf({ id }: HeldUnit): string {
  return `/admin/descriptions/${id}/objects`;
}

export async function objectsPage(visit: Visit, problem?: string): Promise<void> {
  const { site, t, locale, form } = visit;
  const unit = await requestedHeldUnit(visit);
  const all = shownObjects(visit, unit.id, unit.description.digitalObjects);
  const slice = sliceOf(visit, OBJECTS_A_PAGE);
  const data = {
    title: t('objects.title'),
    problem,
    unit,
    path: pathOf(unit),
    obstacle: obstacleTo(editorOf(visit), unit),
    arePublic: await hasPublicFiles(site.db, unit.id),
    limit: fileSize(site.env.limits.fileBytes, locale),
    total: all.length,
    objects: all.slice(slice.offset, slice.offset + slice.limit),
    pager: pagerFor(visit, slice, all.length, pathOf(unit)),
    typed: form,
  };
  await render(visit, 'objects/admin', data, problem ? 422 : 200);
}

/** What an action did: keys under `objects.audit` and `objects.done`, and the object to come back to. */
interface Outcome {
  deed: string;
  flash?: string;
  index: number;
}

function action(act: (visit: Visit, unit: HeldUnit) => Promise<Outcome>): Route['handle'] {
  return async (visit: Visit): Promise<void> => {
    const unit = await requestedChangeable(visit);
    let outcome: Outcome;
    try {
      outcome = await act(visit, unit);
    } catch (error) {
      if (error instanceof Forbidden || error instanceof Missing) throw error;
      return objectsPage(visit, reasonFor(visit, error));
    }
    const { deed, flash = deed, index } = outcome;
    const name = wordingHelpers(visit).titleOf(unit.description);
    await audit(visit, `objects.audit.${deed}`, { name, path: pathOf(unit) });
    const page = index < OBJECTS_A_PAGE ? undefined : Math.floor(index / OBJECTS_A_PAGE) + 1;
    redirect(visit, pathOf(unit), { flash: `objects.done.${flash}`, query: { page } });
  };
}

function countIn({ description }: HeldUnit): number {
  return description.digitalObjects?.length ?? 0;
}

function seenIn({ form }: Visit): Seen {
  return { url: form.get('url') ?? '', index: Number(form.get('index')) };
}

export const upload = action(async (visit, unit) => {
  const { site, uploads } = visit;
  const added = await addUploads(site, editorOf(visit), unit.id, uploads);
  const flash = added < uploads.length ? 'repeated' : 'uploaded';
  return { deed: 'uploaded', flash, index: countIn(unit) + added - 1 };
});

export const link = action(async (visit, unit) => {
  const { site, form } = visit;
  const given = { url: form.get('address') ?? '', title: form.get('linkTitle') ?? '' };
  await addLink(site.db, editorOf(visit), unit.id, given);
  return { deed: 'linked', index: countIn(unit) };
});

export const change = action(async (visit, unit) => {
  const { site, form } = visit;
  const place = Number(form.get('place'));
  if (!Number.isInteger(place) || place < 1) throw new Refusal('objects.badPlace');
  const wanted = { seen: seenIn(visit), title: form.get('title') ?? '', place };
  await changeObject(site.db, editorOf(visit), unit.id, wanted);
  return { deed: 'changed', index: Math.min(place, countIn(unit)) - 1 };
});

export const remove = action(async (visit, unit) => {
  const seen = seenIn(visit);
  await removeObject(visit.site.db, editorOf(visit), unit.id, seen);
  return { deed: 'removed', index: Math.min(seen.index || 0, countIn(unit) - 2) };
});
