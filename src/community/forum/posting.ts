import { takeAttempt } from '../../platform/rate-limit.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { type Db, firstRow, oneRow, run, sql } from '../../platform/sql.js';
import { wordsIn } from '../search.js';
import { checkedLine, checkedText, type Writing } from '../writing.js';
import { chosenBoard } from './boards.js';
import { actsAs, type Member } from './members.js';
import type { Post } from './posts.js';
import { changeThread } from './threads.js';

/** How many of each one account may send in `MINUTES`. */
const MOST = { posts: 10, edits: 30, reports: 10 };
const MINUTES = 10;

export class TooFast extends Refusal {}

/** The writer is suspended, or the thread is locked. */
export class Barred extends Refusal {}

export interface NewThread extends Writing {
  /** A board's id, as the form gave it. */
  board: string;
  unitId?: string;
}

/** Counts something that a member sends, unless they may not. */
export async function admitWriter(
  { db, now }: Services,
  member: Member,
  kind: keyof typeof MOST,
): Promise<void> {
  if (member.isSuspended) throw new Barred('forum.refusals.suspended');
  const limit = { most: MOST[kind], minutes: MINUTES };
  if (!(await takeAttempt(db, { key: ['forum', kind, String(member.id)], ...limit }, now()))) {
    throw new TooFast(`forum.tooFast.${kind}`, limit);
  }
}

/** Moderators can still write in a locked thread, to say why. */
export function mayWriteIn(member: Member | undefined, thread: { isLocked: boolean }): boolean {
  return actsAs(member, thread.isLocked ? 'moderator' : 'member');
}

function requireOpen(member: Member, thread: { isLocked: boolean }): void {
  if (!mayWriteIn(member, thread)) throw new Barred('forum.refusals.locked');
}

/** Returns the id of its opening post. A form that is sent twice makes one thread. */
export async function startThread(
  services: Services,
  author: Member,
  typed: NewThread,
): Promise<number> {
  const { db, now } = services;
  const [title, body] = [checkedLine('title', typed.title), checkedText(typed.body)];
  const board = await chosenBoard(db, typed.board);
  await admitWriter(services, author, 'posts');
  const [time, words] = [now(), await wordsIn({ title, body })];
  return db.transaction(async (transaction) => {
    // The two requests of a double click take turns.
    await run(transaction, sql`select from users where id = ${author.id} for no key update`);
    const repeated = await firstRow<{ id: number }>(
      transaction,
      sql`select posts.id from forum_posts as posts join forum_threads on forum_threads.id = thread_id
          where posts.id = (select max(id) from forum_posts where author_id = ${author.id})
            and is_opening and not posts.is_hidden and unit_id is not distinct from ${typed.unitId}
            and (board_id, title, body) = (${board.id}, ${title}, ${body})`,
    );
    if (repeated) return repeated.id;

    const { id } = await oneRow<{ id: number }>(
      transaction,
      sql`with thread as (
            insert into forum_threads (board_id, title, unit_id, post_count, last_post_at)
            values (${board.id}, ${title}, ${typed.unitId}, 1, ${time})
            returning id
          )
          insert into forum_posts (thread_id, author_id, is_opening, body, posted_at, words)
          values ((select id from thread), ${author.id}, true, ${body}, ${time}, ${words})
          returning id`,
    );
    return id;
  });
}

/** Returns the id of the post. A form that is sent twice makes one. */
export async function reply(
  services: Services,
  author: Member,
  threadId: number,
  typed: string,
): Promise<number> {
  const body = checkedText(typed);
  await admitWriter(services, author, 'posts');
  const words = await wordsIn({ body });
  return changeThread(services.db, threadId, async (transaction, thread) => {
    requireOpen(author, thread);
    const post =
      (await findRepeated(transaction, threadId, author, body)) ??
      (await oneRow<{ id: number }>(
        transaction,
        sql`insert into forum_posts (thread_id, author_id, is_opening, body, posted_at, words)
            values (${threadId}, ${author.id}, false, ${body}, ${services.now()}, ${words})
            returning id`,
      ));
    return post.id;
  });
}

function findRepeated(
  db: Db,
  threadId: number,
  author: Member,
  body: string,
): Promise<{ id: number } | undefined> {
  return firstRow(
    db,
    sql`select id from forum_posts
        where id = (select max(id) from forum_posts where thread_id = ${threadId})
          and author_id = ${author.id} and body = ${body} and not is_hidden`,
  );
}

/** An opening post is edited together with its thread's title. */
export async function editPost(
  services: Services,
  author: Member,
  post: Post,
  typed: Writing,
): Promise<void> {
  const title = post.isOpening ? checkedLine('title', typed.title) : undefined;
  const body = checkedText(typed.body);
  if (body === post.body && (title ?? post.title) === post.title) return;
  await admitWriter(services, author, 'edits');
  const words = await wordsIn({ title, body });
  await changeThread(services.db, post.threadId, async (transaction, thread) => {
    requireOpen(author, thread);
    await run(
      transaction,
      sql`update forum_posts set body = ${body}, words = ${words}, edited_at = ${services.now()}
          where id = ${post.id}`,
    );
    if (title === undefined) return;
    await run(
      transaction,
      sql`update forum_threads set title = ${title} where id = ${post.threadId}`,
    );
  });
}
