import { actsAs, findMember, type Member } from '../../community/forum/members.js';
import { findPost, type Post } from '../../community/forum/posts.js';
import { findThread, type Thread } from '../../community/forum/threads.js';
import { found, HttpError } from '../http-error.js';
import type { Route } from '../route.js';
import { numberParameter, type Visit } from '../visit.js';

/** A visit to the forum, by someone who may not have logged in. */
export interface Reading extends Visit {
  member?: Member;
}

export interface MemberVisit extends Visit {
  member: Member;
}

export function forAnyone(path: string, handle: (visit: Reading) => Promise<void>): Route {
  return {
    method: 'get',
    path,
    access: 'public',
    async handle(visit) {
      const member = visit.user && (await findMember(visit.site, visit.user.id));
      await handle(Object.assign(visit, { member }));
    },
  };
}

/** A suspended member gets as far as the form, which says why it is refused and keeps the text. */
export const forMembers = routesFor(() => true);
export const forModerators = routesFor((member) => actsAs(member, 'moderator'));
export const forManagers = routesFor((member) => actsAs(member, 'manager'));

function routesFor(admits: (member: Member) => boolean) {
  return (
    method: Route['method'],
    path: string,
    handle: (visit: MemberVisit) => Promise<void>,
  ): Route => ({
    method,
    path,
    access: 'user',
    async handle(visit) {
      const member = visit.user && (await findMember(visit.site, visit.user.id));
      if (!member || !admits(member)) throw new HttpError(403);
      await handle(Object.assign(visit, { member }));
    },
  });
}

/** What is hidden from the visitor is answered as if it did not exist. */
export async function requestedThread(visit: Reading): Promise<Thread> {
  return found(await findThread(visit.site.db, visit.member, numberParameter(visit, 'id')));
}

export async function requestedPost(visit: Reading): Promise<Post> {
  return found(await findPost(visit.site.db, visit.member, numberParameter(visit, 'id')));
}
