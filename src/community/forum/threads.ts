import type { Slice } from '../../catalog/search/criteria.js';
import {
  allOf,
  type Db,
  firstRow,
  run,
  type Sql,
  sql,
  type Transaction,
} from '../../platform/sql.js';
import { type Listing, listing } from '../listing.js';
import { actsAs, type Member } from './members.js';
import { type Author, authorOf } from './posts.js';

export interface Thread {
  id: number;
  boardId: number;
  boardName: string;
  title: string;
  /** The description that it is about, which may no longer be public. */
  unitId: string | null;
  isLocked: boolean;
  isPinned: boolean;
  isHidden: boolean;
  postCount: number;
  lastPostAt: Date;
  author: Author | null;
}

const COLUMNS = sql`
  threads.id, board_id as "boardId", title, unit_id as "unitId", is_locked as "isLocked",
  is_pinned as "isPinned", is_hidden as "isHidden", post_count as "postCount",
  last_post_at as "lastPostAt",
  (select name from forum_boards where id = board_id) as "boardName",
  (
    select ${authorOf(sql`author_id`)} from forum_posts where thread_id = threads.id and is_opening
  ) as author`;

function threadsFor(reader: Member | undefined, ...conditions: (Sql | false)[]): Sql {
  const isVisible = !actsAs(reader, 'moderator') && sql`not is_hidden`;
  return sql`forum_threads as threads where ${allOf(isVisible, ...conditions)}`;
}

export function findThread(
  db: Db,
  reader: Member | undefined,
  id: number,
): Promise<Thread | undefined> {
  return firstRow(db, sql`select ${COLUMNS} from ${threadsFor(reader, sql`id = ${id}`)}`);
}

/** The last written in come first, but for those pinned to the top of their board. */
export function listThreads(
  db: Db,
  reader: Member | undefined,
  { boardId, unitId }: { boardId?: number; unitId?: string },
  slice: Slice,
): Promise<Listing<Thread>> {
  const from = threadsFor(
    reader,
    boardId !== undefined && sql`board_id = ${boardId}`,
    unitId !== undefined && sql`unit_id = ${unitId}`,
  );
  const latest = sql`last_post_at desc, id desc`;
  const order = boardId === undefined ? latest : sql`is_pinned desc, ${latest}`;
  return listing(db, { columns: COLUMNS, from, key: sql`id`, order }, slice);
}

export async function arrangeThread(
  db: Db,
  id: number,
  { boardId, isLocked, isPinned }: Partial<Pick<Thread, 'boardId' | 'isLocked' | 'isPinned'>>,
): Promise<void> {
  await run(
    db,
    sql`update forum_threads
        set board_id = coalesce(${boardId}, board_id),
            is_locked = coalesce(${isLocked}, is_locked),
            is_pinned = coalesce(${isPinned}, is_pinned)
        where id = ${id}`,
  );
}

/** Every change to a thread's posts goes through here, one at a time, and its counts follow. */
export function changeThread<T>(
  db: Db,
  id: number,
  change: (transaction: Transaction, thread: { isLocked: boolean }) => Promise<T>,
): Promise<T> {
  return db.transaction(async (transaction) => {
    const thread = await firstRow<{ isLocked: boolean }>(
      transaction,
      sql`select is_locked as "isLocked" from forum_threads where id = ${id} for no key update`,
    );
    const result = await change(transaction, thread ?? { isLocked: true });
    await run(
      transaction,
      sql`update forum_threads set (is_hidden, post_count, last_post_at) = (
            select bool_or(is_opening and is_hidden), count(*) filter (where not is_hidden),
                   max(posted_at) filter (where is_opening or not is_hidden)
            from forum_posts where thread_id = ${id}
          )
          where id = ${id}`,
    );
    return result;
  });
}
