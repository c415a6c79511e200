import type { HeldUnit } from '../../catalog/edit/held-unit.js';
import { obstacleTo } from '../../catalog/edit/rules.js';
import {
  addLink,
  addUploads,
  changeObject,
  removeObject,
  type Seen,
} from '../../catalog/objects/edit.js';
import { Refusal } from '../../platform/refusal.js';
import { audit } from '../accounts/audit.js';
import { carryOut, type Ending } from '../editor/carry-out.js';
import { passingReason } from '../editor/outcome.js';
import { unitPath } from '../editor/paths.js';
import { editorOf, requestedChangeable, requestedHeldUnit } from '../editor/requested.js';
import { pageOfAll } from '../paging.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import { discardUploads } from '../uploads.js';
import type { Visit } from '../visit.js';
import { wordingHelpers } from '../wording.js';
import { shownObjects } from './shown.js';
import { fileSize } from './size.js';

const OBJECTS_A_PAGE = 50;

function pathOf({ id }: HeldUnit): string {
  return `${unitPath(id)}/objects`;
}

export async function objectsPage(visit: Visit, problem?: string): Promise<void> {
  const { site, t, locale, form } = visit;
  const unit = await requestedHeldUnit(visit);
  const all = shownObjects(visit, unit.id, unit.description.digitalObjects);
  const { items, pager } = pageOfAll(visit, pathOf(unit), all, OBJECTS_A_PAGE);
  const data = {
    title: t('objects.title'),
    problem,
    unit,
    path: pathOf(unit),
    obstacle: obstacleTo(editorOf(visit), unit),
    arePublic: unit.isPublic,
    limit: fileSize(site.env.limits.fileBytes, locale),
    total: all.length,
    objects: items,
    pager,
    typed: form,
  };
  await render(visit, 'objects/admin', data);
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
    try {
      await carryOut(visit, async () => conclude(visit, unit, await act(visit, unit)));
    } catch (error) {
      await objectsPage(visit, passingReason(visit, error));
    }
  };
}

async function conclude(visit: Visit, unit: HeldUnit, outcome: Outcome): Promise<Ending> {
  const { deed, flash = deed, index } = outcome;
  const path = pathOf(unit);
  const name = wordingHelpers(visit).titleOf(unit.description);
  await audit(visit, `objects.audit.${deed}`, { name, path });
  const page = index < OBJECTS_A_PAGE ? undefined : Math.floor(index / OBJECTS_A_PAGE) + 1;
  return { path, query: { page }, flash: `objects.done.${flash}` };
}

function countIn({ description }: HeldUnit): number {
  return description.digitalObjects?.length ?? 0;
}

function seenIn({ form }: Visit): Seen {
  return { url: form.get('url') ?? '', index: Number(form.get('index')) };
}

export const upload = action(async (visit, unit) => {
  // They are taken from the visit, which may be over before they are all stored.
  const uploads = visit.uploads.splice(0);
  const added = await addUploads(visit.site, editorOf(visit), unit.id, uploads).finally(() =>
    discardUploads({ uploads }),
  );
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
