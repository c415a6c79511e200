import { findPlacedUnits } from '../../catalog/browse.js';
import { countBoards, findBoard, listBoards } from '../../community/forum/boards.js';
import { actsAs } from '../../community/forum/members.js';
import { mayWriteIn } from '../../community/forum/posting.js';
import { countEarlier, listPosts, searchPosts } from '../../community/forum/posts.js';
import { listThreads } from '../../community/forum/threads.js';
import { withExcerpts } from '../../community/search.js';
import { requestedUnit } from '../catalog/find-unit.js';
import { canonicalOf, type Meta } from '../catalog/head.js';
import { found } from '../http-error.js';
import { PAGE_SIZE, pageOf } from '../portal/listing.js';
import type { Route } from '../route.js';
import { numberParameter, redirect, wordsSought } from '../visit.js';
import { wordingHelpers } from '../wording.js';
import { forAnyone, type Reading, requestedPost, requestedThread } from './access.js';
import { renderForum } from './page.js';

export const readingRoutes: Route[] = [
  forAnyone('/forum', frontPage),
  forAnyone('/forum/search', searchPage),
  forAnyone('/forum/boards/:id', boardPage),
  forAnyone('/forum/about/:id', aboutPage),
  forAnyone('/forum/threads/:id', threadPage),
  forAnyone('/forum/posts/:id', leadToPost),
];

const LATEST = { offset: 0, limit: 8 };

async function frontPage(visit: Reading): Promise<void> {
  const { db } = visit.site;
  await renderForum(visit, 'front', {
    title: visit.t('forum.title'),
    meta: { canonical: canonicalOf(visit, '/forum') },
    boards: await countBoards(db),
    threads: (await listThreads(db, visit.member, {}, LATEST)).items,
  });
}

async function searchPage(visit: Reading): Promise<void> {
  const { site, member, t } = visit;
  const words = wordsSought(visit);
  const page = await pageOf(
    visit,
    '/forum/search',
    (slice) => searchPosts(site.db, member, words, slice),
    { q: words },
  );
  await renderForum(visit, 'search', {
    title: t('forum.search'),
    meta: { isUnindexed: true },
    words,
    ...page,
    items: await withExcerpts(page.items, words),
  });
}

async function boardPage(visit: Reading): Promise<void> {
  const { id, name, description } = found(
    await findBoard(visit.site.db, numberParameter(visit, 'id')),
  );
  await renderForum(visit, 'threads', {
    title: name,
    lead: description,
    newThread: { board: id },
    ...(await threadsPage(visit, `/forum/boards/${id}`, { boardId: id })),
  });
}

async function aboutPage(visit: Reading): Promise<void> {
  const unit = await requestedUnit(visit);
  const { brief, titleOf } = wordingHelpers(visit);
  await renderForum(visit, 'threads', {
    title: visit.t('forum.threadsAbout', { title: brief(titleOf(unit.description)) }),
    unit,
    newThread: { about: unit.id },
    ...(await threadsPage(visit, `/forum/about/${unit.id}`, { unitId: unit.id })),
  });
}

async function threadsPage(
  visit: Reading,
  path: string,
  filter: { boardId: number } | { unitId: string },
): Promise<object> {
  const { site, member } = visit;
  const { items, pager } = await pageOf(visit, path, (slice) =>
    listThreads(site.db, member, filter, slice),
  );
  const meta: Meta = { canonical: canonicalOf(visit, path, pager.page) };
  return { threads: items, pager, meta };
}

async function threadPage(visit: Reading): Promise<void> {
  const { site, member } = visit;
  const thread = await requestedThread(visit);
  const path = `/forum/threads/${thread.id}`;
  const { items, pager } = await pageOf(visit, path, (slice) =>
    listPosts(site.db, member, thread.id, slice),
  );
  const [unit] = thread.unitId ? await findPlacedUnits(site.db, [thread.unitId]) : [];
  await renderForum(visit, 'thread', {
    title: thread.title,
    meta: { canonical: canonicalOf(visit, path, pager.page) },
    thread,
    path,
    unit,
    posts: items,
    pager,
    mayWrite: mayWriteIn(member, thread),
    boards: actsAs(member, 'moderator') ? await listBoards(site.db) : [],
  });
}

/** A post's lasting address. Which page it is on depends on what is hidden, and from whom. */
async function leadToPost(visit: Reading): Promise<void> {
  const post = await requestedPost(visit);
  const page = Math.floor((await countEarlier(visit.site.db, visit.member, post)) / PAGE_SIZE) + 1;
  const query = page > 1 ? `?page=${page}` : '';
  redirect(visit, `/forum/threads/${post.threadId}${query}#post-${post.id}`);
}
