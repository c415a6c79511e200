import { chooseFormat, type Offer, type Target } from '../../harvester/endpoint.js';
import { queueRun } from '../../harvester/jobs.js';
import {
  addSource,
  changeSource,
  DEFAULT_SETTINGS,
  isSameList,
  refuseIfRegistered,
} from '../../harvester/manage.js';
import { listArchiveNames } from '../../harvester/overview.js';
import { SCHEDULES } from '../../harvester/schedule.js';
import { seal } from '../../harvester/sealed.js';
import type { Source } from '../../harvester/sources.js';
import { Refusal } from '../../platform/refusal.js';
import { audit } from '../accounts/audit.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { type Fields, fieldsIn, targetIn } from './form.js';
import { lookUpOffer, lookUpSets, MOST_SETS } from './look-up.js';
import { pathOf, requestedSource, subjectOf } from './requested.js';

const NEW = '/admin/sources/new';
const EDIT = '/admin/sources/:id/edit';

export const editRoutes: Route[] = [
  { method: 'get', path: NEW, access: ARCHIVISTS, handle: showBlank },
  { method: 'post', path: NEW, access: ARCHIVISTS, handle: (visit) => submit(visit) },
  { method: 'get', path: EDIT, access: ARCHIVISTS, handle: showSaved },
  {
    method: 'post',
    path: EDIT,
    access: ARCHIVISTS,
    handle: async (visit) => submit(visit, await requestedSource(visit)),
  },
];

interface FormState {
  source?: Source;
  fields: Fields;
  target?: Target;
  offer?: Offer;
  problem?: string;
}

function showBlank(visit: Visit): Promise<void> {
  return showForm(visit, { fields: { ...DEFAULT_SETTINGS, url: '', name: '' } });
}

/** It does not ask the repository, which may be down just when its source needs editing. */
async function showSaved(visit: Visit): Promise<void> {
  const source = await requestedSource(visit);
  // A source from a list goes by its address until the repository has given its name.
  const name = source.name === source.url ? '' : source.name;
  await showForm(visit, { source, fields: { ...source, name } });
}

async function showForm(visit: Visit, state: FormState): Promise<void> {
  const { site, t } = visit;
  const { source, fields, target, offer, problem } = state;
  const url = offer?.url ?? fields.url;
  const offeredSets = offer && target && (await lookUpSets(site, target));
  const chosenOnly = fields.sets.filter((spec) => !offeredSets?.some((set) => set.spec === spec));
  const formats =
    offer?.formats ?? (fields.prefix ? [{ prefix: fields.prefix, isReadable: true }] : []);
  const chosen = formats.find(({ prefix }) => prefix === fields.prefix) ?? formats[0];

  const data = {
    title: source ? t('sources.editTitle', { name: source.name }) : t('sources.add'),
    action: source ? `${pathOf(source)}/edit` : NEW,
    source,
    fields: { ...fields, url, name: fields.name || offer?.name, prefix: chosen?.prefix },
    offer,
    formats,
    sets: [...chosenOnly.map((spec) => ({ spec, name: spec })), ...(offeredSets ?? [])],
    setsHint: offer ? hintOnSets(offeredSets?.length) : 'notAsked',
    sealed: target ? await seal(site.db, offer?.url ?? target.url, target.credentials) : '',
    schedules: SCHEDULES,
    archives: await listArchiveNames(site.db),
    problem,
  };
  await render(visit, 'sources/form', data);
}

function hintOnSets(count: number | undefined): string {
  if (count === undefined) return 'unavailable';
  if (count === 0) return 'none';
  return count < MOST_SETS ? 'some' : 'tooMany';
}

async function submit(visit: Visit, source?: Source): Promise<void> {
  const { site, form } = visit;
  const state: FormState = { source, fields: fieldsIn(form) };
  try {
    const target = (state.target = await targetIn(visit, source));
    await refuseIfRegistered(site.db, target.url, source?.id);
    const isAsBefore = source && isSameList(source, { ...state.fields, url: target.url });
    if (!form.has('save') || !isAsBefore) {
      state.offer = await lookUpOffer(site, target);
      await refuseIfRegistered(site.db, state.offer.url, source?.id);
      chooseFormat(state.offer, form.has('save') ? (state.fields.prefix ?? undefined) : undefined);
    }
    if (form.has('save')) {
      await save(visit, target, state);
      return;
    }
  } catch (error) {
    state.problem = reasonFor(visit, error);
  }
  await showForm(visit, state);
}

async function save(visit: Visit, target: Target, state: FormState): Promise<void> {
  const { site, locale } = visit;
  const { source, fields, offer } = state;
  const added = fields.sets.filter((spec) => !source?.sets.includes(spec));
  const offered = added.length > 0 ? await lookUpSets(site, target) : [];
  const unknown = added.find((spec) => !offered?.some((set) => set.spec === spec));
  if (unknown !== undefined) throw new Refusal('sources.problems.noSuchSet', { set: unknown });

  const url = offer?.url ?? target.url;
  const name = fields.name || (offer?.name ?? source?.name ?? url);
  const settings = { ...fields, ...target, url, name, locale };
  if (!source) {
    const { id } = await addSource(site.db, settings);
    await audit(visit, 'audit.sources.added', subjectOf({ id, name, url }));
    const run = await queueRun(site.db, { sourceId: id, kind: 'changes', cause: 'admin' });
    redirect(visit, `/admin/sources/runs/${run.id}`, { flash: 'sources.done.sourceAdded' });
    return;
  }

  await changeSource(site.db, source.id, settings);
  await audit(visit, 'audit.sources.saved', subjectOf({ id: source.id, name, url }));
  const needsHarvest = !isSameList(source, settings) && !source.isPaused;
  if (needsHarvest)
    await queueRun(site.db, { sourceId: source.id, kind: 'changes', cause: 'admin' });
  redirect(visit, pathOf(source), { flash: `sources.done.${needsHarvest ? 'relisted' : 'saved'}` });
}
