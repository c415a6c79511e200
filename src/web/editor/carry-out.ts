import { setTimeout as sleep } from 'node:timers/promises';
import {
  findLongChange,
  openLongChange,
  reportLongChange,
} from '../../catalog/edit/long-changes.js';
import { Refusal } from '../../platform/refusal.js';
import type { Message } from '../../platform/wording.js';
import { type HeldForm, heldFormOf, showHeldForm } from '../held-form.js';
import { found, HttpError } from '../http-error.js';
import { render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import { pathTo, type Query } from '../site.js';
import { pathParameter, type Visit } from '../visit.js';

/*
 * A change may reach a million units, or wait for an import of its fonds. Proxies wait for half a
 * minute, so a long one goes on after its request, and any process can tell how it ended.
 */

const CHANGES = '/admin/changes';
const PATIENCE_MS = 5000;
const CLOCK_MS = 100;
const REPORT_MS = 5000;
const REFRESH_SECONDS = 2;

export const changeRoutes: Route[] = [
  { method: 'get', path: `${CHANGES}/:secret`, access: STAFF, handle: changePage },
];

/** Where a change leads, and the key of what that page says of it. */
export interface Ending {
  path: string;
  query?: Query;
  fragment?: string;
  flash: string;
}

interface Failure {
  failure: Message;
  held?: HeldForm;
}

type Outcome = { ending: Ending } | Failure;

/** Answers with the change's ending or, if it is slow, with a page that waits. An early error goes on. */
export async function carryOut(visit: Visit, change: () => Promise<Ending>): Promise<void> {
  const { now } = visit.site;
  const deadline = now().getTime() + PATIENCE_MS;
  const work = change();
  let ending: Ending | undefined;
  while (!ending && now().getTime() < deadline) ending = await within(CLOCK_MS, work);
  if (ending) arrive(visit, ending);
  else await carryOn(visit, work);
}

async function carryOn(visit: Visit, work: Promise<Ending>): Promise<void> {
  const { db, log, underWay } = visit.site;
  const outcome = work.then(
    (ending) => ({ ending }),
    (error: unknown) => failureOf(visit, error),
  );
  const secret = await openLongChange(db);
  const following: Promise<void> = follow(visit, secret, outcome)
    .catch((error: unknown) => log.error({ err: error }, 'The end of a change was not recorded'))
    .finally(() => underWay.delete(following));
  underWay.add(following);
  await showWaiting(visit, secret);
}

function within<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  return Promise.race([work, sleep(milliseconds, undefined, { ref: false })]);
}

async function follow({ site }: Visit, secret: string, coming: Promise<Outcome>): Promise<void> {
  let outcome: Outcome | undefined;
  while (!outcome) {
    outcome = await within(REPORT_MS, coming);
    await reportLongChange(site.db, secret, outcome);
  }
}

function failureOf(visit: Visit, error: unknown): Failure {
  if (!(error instanceof Refusal)) visit.site.log.error({ err: error }, 'A long change failed');
  const { key, values } = error instanceof Refusal ? error : new HttpError(500);
  return { failure: { key, values }, held: heldFormOf(visit) };
}

function arrive({ site, cookies, response }: Visit, ending: Ending): void {
  const { path, query, fragment = '', flash } = ending;
  cookies.set('flash', flash);
  response.redirect(303, pathTo(site, path, query) + fragment);
}

function showWaiting(visit: Visit, secret: string): Promise<void> {
  const here = pathTo(visit.site, `${CHANGES}/${secret}`);
  visit.response.set('Refresh', `${REFRESH_SECONDS}; url=${here}`);
  return render(visit, 'editor/waiting', { title: visit.t('editor.long.title'), here }, 202);
}

async function changePage(visit: Visit): Promise<void> {
  const secret = pathParameter(visit, 'secret');
  const { outcome, isAbandoned } = found(await findLongChange<Outcome>(visit.site.db, secret));
  if (!outcome && !isAbandoned) return showWaiting(visit, secret);
  if (outcome && 'ending' in outcome) arrive(visit, outcome.ending);
  else await showFailure(visit, outcome ?? { failure: { key: 'editor.long.abandoned' } });
}

function showFailure(visit: Visit, { failure, held }: Failure): Promise<void> {
  const { t } = visit;
  const page = { title: t('editor.long.failed'), problem: t(failure.key, failure.values) };
  return held ? showHeldForm(visit, held, page, 409) : render(visit, 'editor/waiting', page, 409);
}
