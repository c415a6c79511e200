import type { Post } from '../../community/forum/posts.js';
import { dismissReports, listReported, reportPost } from '../../community/forum/reports.js';
import { HttpError } from '../http-error.js';
import { pageOf } from '../portal/listing.js';
import type { Route } from '../route.js';
import { redirect } from '../visit.js';
import { forMembers, forModerators, type MemberVisit, requestedPost } from './access.js';
import { logPost } from './log.js';
import { renderForum } from './page.js';

const PATH = '/forum/reports';

export const reportRoutes: Route[] = [
  forMembers('get', '/forum/posts/:id/report', async (visit) =>
    showForm(visit, await othersPost(visit)),
  ),
  forMembers('post', '/forum/posts/:id/report', report),
  forModerators('get', PATH, queue),
  forModerators('post', '/forum/posts/:id/dismiss', dismiss),
];

async function othersPost(visit: MemberVisit): Promise<Post> {
  const post = await requestedPost(visit);
  if (post.author?.id === visit.member.id) throw new HttpError(403, 'forum.refusals.yours');
  return post;
}

function showForm(visit: MemberVisit, post: Post, error?: unknown): Promise<void> {
  const data = { title: visit.t('forum.report.title'), post, deed: 'report' };
  return renderForum(visit, 'reason', data, error);
}

async function report(visit: MemberVisit): Promise<void> {
  const post = await othersPost(visit);
  try {
    await reportPost(visit.site, visit.member, post, visit.form.get('reason') ?? '');
    redirect(visit, `/forum/posts/${post.id}`, { flash: 'forum.done.reported' });
  } catch (error) {
    await showForm(visit, post, error);
  }
}

async function queue(visit: MemberVisit): Promise<void> {
  const { site, member, t } = visit;
  const page = await pageOf(visit, PATH, (slice) => listReported(site.db, member, slice));
  await renderForum(visit, 'reports', { title: t('forum.reports.title'), ...page });
}

async function dismiss(visit: MemberVisit): Promise<void> {
  const post = await requestedPost(visit);
  await dismissReports(visit.site.db, post);
  await logPost(visit, 'forum.audit.dismissed', post);
  redirect(visit, PATH, { flash: 'forum.done.dismissed' });
}
