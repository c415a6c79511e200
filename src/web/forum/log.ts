import { listModeration } from '../../community/forum/log.js';
import type { Post } from '../../community/forum/posts.js';
import type { Thread } from '../../community/forum/threads.js';
import type { Values } from '../../platform/wording.js';
import { audit } from '../accounts/audit.js';
import { pageOf } from '../portal/listing.js';
import type { Route } from '../route.js';
import { forModerators, type MemberVisit } from './access.js';
import { renderForum } from './page.js';

/* The audit log keeps nothing that a researcher wrote, so threads and posts go by their paths. */

export const logRoutes: Route[] = [forModerators('get', '/forum/log', logPage)];

export function logThread(
  visit: MemberVisit,
  action: string,
  { id }: Thread,
  details?: Values,
): Promise<void> {
  const path = `/forum/threads/${id}`;
  return audit(visit, action, { name: path, path }, { ...details, thread: id });
}

export function logPost(
  visit: MemberVisit,
  action: string,
  post: Post,
  details?: Values,
): Promise<void> {
  const path = `/forum/posts/${post.id}`;
  return audit(visit, action, { name: path, path }, { ...details, thread: post.threadId });
}

async function logPage(visit: MemberVisit): Promise<void> {
  const page = await pageOf(visit, '/forum/log', (slice) => listModeration(visit.site.db, slice));
  await renderForum(visit, 'log', { title: visit.t('forum.log.title'), ...page });
}
