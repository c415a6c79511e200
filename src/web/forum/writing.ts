import { findPlacedUnits, type PlacedUnit } from '../../catalog/browse.js';
import { listBoards } from '../../community/forum/boards.js';
import { editPost, reply, startThread } from '../../community/forum/posting.js';
import type { Post } from '../../community/forum/posts.js';
import { checkedText, type Writing } from '../../community/writing.js';
import { Refusal } from '../../platform/refusal.js';
import { HttpError } from '../http-error.js';
import type { PageData } from '../render.js';
import type { Route } from '../route.js';
import { redirect } from '../visit.js';
import { forMembers, type MemberVisit, requestedPost, requestedThread } from './access.js';
import { renderForum } from './page.js';

/** One use of the form that starts threads, replies and edits. */
interface Composer {
  page: PageData;
  /** Gives the post's id. */
  send(typed: Writing): Promise<number>;
  flash: string;
}

export const writingRoutes: Route[] = [
  ...composerRoutes('/forum/new', newThread),
  ...composerRoutes('/forum/threads/:id/reply', newReply),
  ...composerRoutes('/forum/posts/:id/edit', edit),
];

function composerRoutes(path: string, open: (visit: MemberVisit) => Promise<Composer>): Route[] {
  return [
    forMembers('get', path, async (visit) =>
      renderForum(visit, 'compose', (await open(visit)).page),
    ),
    forMembers('post', path, async (visit) => submit(visit, await open(visit))),
  ];
}

async function submit(visit: MemberVisit, composer: Composer): Promise<void> {
  const { form } = visit;
  const typed = { title: form.get('title') ?? '', body: form.get('body') ?? '' };
  try {
    if (form.has('preview')) {
      await renderForum(visit, 'compose', { ...composer.page, preview: checkedText(typed.body) });
    } else {
      redirect(visit, `/forum/posts/${await composer.send(typed)}`, { flash: composer.flash });
    }
  } catch (error) {
    await renderForum(visit, 'compose', composer.page, error);
  }
}

async function newThread(visit: MemberVisit): Promise<Composer> {
  const { site, member, request, query, form, t } = visit;
  const fields = request.method === 'POST' ? form : query;
  const [about, board] = [fields.get('about') ?? '', fields.get('board') ?? ''];
  const unit: PlacedUnit | undefined = (await findPlacedUnits(site.db, [about]))[0];
  return {
    page: {
      title: t('forum.startThread'),
      action: '/forum/new',
      back: '/forum',
      saved: { title: '', body: '' },
      boards: await listBoards(site.db),
      board,
      unit,
    },
    send(typed) {
      if (about && !unit) throw new Refusal('forum.refusals.noDescription');
      return startThread(site, member, { ...typed, board, unitId: unit?.id });
    },
    flash: 'forum.done.posted',
  };
}

async function newReply(visit: MemberVisit): Promise<Composer> {
  const { id, title } = await requestedThread(visit);
  const back = `/forum/threads/${id}`;
  return {
    page: {
      title: visit.t('forum.replyTo', { title }),
      action: `${back}/reply`,
      back,
      saved: { body: '' },
    },
    send: ({ body }) => reply(visit.site, visit.member, id, body),
    flash: 'forum.done.posted',
  };
}

async function edit(visit: MemberVisit): Promise<Composer> {
  const post = await ownPost(visit);
  const back = `/forum/posts/${post.id}`;
  return {
    page: {
      title: visit.t('forum.editPost'),
      action: `${back}/edit`,
      back,
      saved: { title: post.isOpening ? post.title : undefined, body: post.body },
      isEdit: true,
    },
    send: (typed) => editPost(visit.site, visit.member, post, typed).then(() => post.id),
    flash: 'forum.done.edited',
  };
}

async function ownPost(visit: MemberVisit): Promise<Post> {
  const post = await requestedPost(visit);
  if (post.author?.id !== visit.member.id) throw new HttpError(403, 'forum.refusals.notYours');
  return post;
}
