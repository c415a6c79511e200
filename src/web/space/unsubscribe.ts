import { findSubscriber, unsubscribeAll } from '../../community/space/subscriptions.js';
import type { Meta } from '../catalog/head.js';
import { HttpError } from '../http-error.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import { pathParameter, type Visit } from '../visit.js';

const route = { path: unsubscribePath(':token'), access: 'public' } as const;
const meta: Meta = { isUnindexed: true };

/** Mail scanners follow links, so a GET only asks. Mail programs post with no cookie (RFC 8058). */
export const unsubscribeRoutes: Route[] = [
  { ...route, method: 'get', handle: ask },
  { ...route, method: 'post', isProtocol: true, handle: stop },
];

export function unsubscribePath(token: string): string {
  return `/space/unsubscribe/${token}`;
}

async function subscriberOf(visit: Visit): Promise<number> {
  const userId = await findSubscriber(visit.site.db, pathParameter(visit, 'token'));
  if (userId === undefined) throw new HttpError(404, 'space.unsubscribe.unknown');
  return userId;
}

function show(visit: Visit, isDone: boolean): Promise<void> {
  return render(visit, 'space/unsubscribe', {
    title: visit.t('space.unsubscribe.title'),
    meta,
    isDone,
  });
}

async function ask(visit: Visit): Promise<void> {
  await subscriberOf(visit);
  await show(visit, false);
}

async function stop(visit: Visit): Promise<void> {
  await unsubscribeAll(visit.site.db, await subscriberOf(visit));
  await show(visit, true);
}
