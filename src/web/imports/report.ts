import { placeOf } from '../../catalog/import/notices.js';
import type { Listed, ListedSample } from '../../catalog/import/uploads/effect.js';
import {
  loadSample,
  UNDER_WAY,
  type UploadedImport,
  WAITING,
} from '../../catalog/import/uploads/store.js';
import { WAITING_DAYS } from '../../catalog/import/uploads/sweep.js';
import { ELEMENTS } from '../../description/elements.js';
import type { Notice } from '../../formats/notice.js';
import { found } from '../http-error.js';
import { fileSize } from '../objects/size.js';
import { pageOfAll } from '../paging.js';
import { keepRefreshing, render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import { pathParameter, type Visit } from '../visit.js';
import { choicesData, requestedImport } from './sender.js';

export const reportRoutes: Route[] = [
  {
    method: 'get',
    path: '/admin/imports/:id',
    access: STAFF,
    handle: (visit) => showReport(visit),
  },
  { method: 'get', path: '/admin/imports/:id/list/:change', access: STAFF, handle: showList },
];

/** The gravest first. */
const CHANGES: (keyof ListedSample)[] = ['deleted', 'updated', 'created'];
const [LISTED_IN_BRIEF, LISTED_A_PAGE] = [10, 100];
const USUAL_WAIT_MS = 30_000;
const RESEMBLES = 'importer.resembles';
/** The parts of a unit that its page gives no label. */
const OTHER_PARTS = 'status place internal archive countryCode repositoryCode findingAidId'.split(
  ' ',
);

export async function showReport(visit: Visit, problem?: string): Promise<void> {
  const { site, locale } = visit;
  const upload = await requestedImport(visit);
  const isUnderWay = UNDER_WAY.includes(upload.state);
  const isWaiting = WAITING.includes(upload.state);
  const refreshes = isUnderWay && !problem && keepRefreshing(visit);

  const { effect, notices = [] } = (isUnderWay ? undefined : upload.outcome) ?? {};
  const sample = effect && (await loadSample(site.db, upload.id));
  const data = {
    problem,
    title: visit.t('imports.titleOf', { name: upload.name }),
    upload,
    path: `/admin/imports/${upload.id}`,
    size: fileSize(upload.bytes, locale),
    isUnderWay,
    isWaiting,
    isOverdue: site.now().getTime() - upload.changedAt.getTime() > USUAL_WAIT_MS,
    waitingDays: WAITING_DAYS,
    refreshes,
    effect,
    notices: notices.map((notice) => worded(visit, notice)),
    similarId: upload.choices.replaces ?? notices.find(({ key }) => key === RESEMBLES)?.values?.id,
    lists: CHANGES.map((change) => ({
      change,
      units: listed(visit, upload, change, sample?.[change].slice(0, LISTED_IN_BRIEF)),
    })),
    ...(isWaiting && (await choicesData(visit, upload.choices))),
  };
  await render(visit, 'imports/report', data, problem ? 409 : 200);
}

async function showList(visit: Visit): Promise<void> {
  const upload = await requestedImport(visit);
  const change = found(CHANGES.find((one) => one === pathParameter(visit, 'change')));
  const all = found(await loadSample(visit.site.db, upload.id))[change];
  const path = `/admin/imports/${upload.id}`;
  const { items, pager } = pageOfAll(visit, `${path}/list/${change}`, all, LISTED_A_PAGE);
  const tense = upload.state === 'done' ? 'did' : 'would';
  await render(visit, 'imports/list', {
    title: visit.t(`imports.${tense}.${change}`),
    upload,
    path,
    total: upload.outcome?.effect?.[change] ?? 0,
    kept: all.length,
    units: listed(visit, upload, change, items),
    pager,
  });
}

function worded({ t }: Visit, notice: Notice): { place: string; text: string } {
  // The importer's own wording names an option of the command.
  const text = t(notice.key === RESEMBLES ? 'imports.resembles' : notice.key, notice.values);
  return { place: placeOf(t, notice), text };
}

function listed(
  visit: Visit,
  { state, outcome }: UploadedImport,
  change: keyof ListedSample,
  units: Listed[] = [],
): object[] {
  const exists = change !== (state === 'done' ? 'deleted' : 'created');
  const hasPage = exists && outcome?.effect?.kind === 'descriptions';
  return units.map((unit) => ({
    ...unit,
    path: hasPage ? `/admin/descriptions/${unit.id}` : undefined,
    differences: unit.differences?.map((key) => nameOfPart(visit, key)).join(', '),
  }));
}

function nameOfPart({ t }: Visit, key: string): string {
  if (OTHER_PARTS.includes(key)) return t(`imports.parts.${key}`);
  const isElement = ELEMENTS.some((element) => element.key === key);
  return t(isElement ? `isad.elements.${key}` : `description.${key}`);
}
