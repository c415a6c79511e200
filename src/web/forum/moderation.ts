import { chosenBoard } from '../../community/forum/boards.js';
import type { Post } from '../../community/forum/posts.js';
import { LONGEST_REASON, setHidden } from '../../community/forum/reports.js';
import { arrangeThread } from '../../community/forum/threads.js';
import { optionalLine } from '../../community/writing.js';
import { Refusal } from '../../platform/refusal.js';
import { HttpError } from '../http-error.js';
import type { Route } from '../route.js';
import { redirect } from '../visit.js';
import { forModerators, type MemberVisit, requestedPost, requestedThread } from './access.js';
import { logPost, logThread } from './log.js';
import { renderForum } from './page.js';

const THREAD_CHANGES = {
  lock: { isLocked: true },
  unlock: { isLocked: false },
  pin: { isPinned: true },
  unpin: { isPinned: false },
};

export const moderationRoutes: Route[] = [
  forModerators('get', '/forum/posts/:id/hide', async (visit) =>
    showForm(visit, await requestedPost(visit)),
  ),
  forModerators('post', '/forum/posts/:id/hide', hide),
  forModerators('post', '/forum/posts/:id/show', show),
  forModerators('post', '/forum/threads/:id/move', move),
  ...Object.entries(THREAD_CHANGES).map(([deed, change]) =>
    forModerators('post', `/forum/threads/:id/${deed}`, async (visit) => {
      const thread = await requestedThread(visit);
      await arrangeThread(visit.site.db, thread.id, change);
      await logThread(visit, `forum.audit.${deed}`, thread);
      redirect(visit, `/forum/threads/${thread.id}`, { flash: `forum.done.${deed}` });
    }),
  ),
];

function showForm(visit: MemberVisit, post: Post, error?: unknown): Promise<void> {
  const data = { title: visit.t('forum.hide.title'), post, deed: 'hide' };
  return renderForum(visit, 'reason', data, error);
}

async function hide(visit: MemberVisit): Promise<void> {
  const { site, form } = visit;
  const post = await requestedPost(visit);
  try {
    const reason = optionalLine('reason', form.get('reason') ?? '', LONGEST_REASON);
    await setHidden(site.db, post, true);
    await logPost(visit, reason ? 'forum.audit.hiddenBecause' : 'forum.audit.hidden', post, {
      reason,
    });
    const next = form.has('fromReports') ? '/forum/reports' : `/forum/posts/${post.id}`;
    redirect(visit, next, { flash: 'forum.done.hidden' });
  } catch (error) {
    await showForm(visit, post, error);
  }
}

async function show(visit: MemberVisit): Promise<void> {
  const post = await requestedPost(visit);
  await setHidden(visit.site.db, post, false);
  await logPost(visit, 'forum.audit.shown', post);
  redirect(visit, `/forum/posts/${post.id}`, { flash: 'forum.done.shown' });
}

async function move(visit: MemberVisit): Promise<void> {
  const { site, form } = visit;
  const thread = await requestedThread(visit);
  const board = await chosenBoard(site.db, form.get('board') ?? '').catch((error: unknown) => {
    throw error instanceof Refusal ? new HttpError(400, error.key) : error;
  });
  await arrangeThread(site.db, thread.id, { boardId: board.id });
  await logThread(visit, 'forum.audit.moved', thread, { from: thread.boardName, to: board.name });
  redirect(visit, `/forum/threads/${thread.id}`, { flash: 'forum.done.moved' });
}
