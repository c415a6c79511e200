import type { Slice } from '../../catalog/search/criteria.js';
import { allOf, type Db, firstRow, oneRow, type Sql, sql } from '../../platform/sql.js';
import { type Listing, listing } from '../listing.js';
import { matching } from '../search.js';
import type { Writing } from '../writing.js';
import { actsAs, type Member, RANK } from './members.js';

/** All that the public may know of an account. */
export type Author = Pick<Member, 'id' | 'name' | 'rank' | 'isStaff'>;

/** Its title is its thread's. */
export interface Post extends Writing {
  id: number;
  threadId: number;
  /** Null once the account has been deleted. */
  author: Author | null;
  isOpening: boolean;
  isHidden: boolean;
  isLocked: boolean;
  postedAt: Date;
  editedAt: Date | null;
}

/** An `Author` as JSON, or null. */
export function authorOf(userId: Sql): Sql {
  return sql`(
    select json_build_object(
      'id', users.id, 'name', users.name, 'rank', ${RANK}, 'isStaff', users.role <> 'researcher'
    )
    from users left join forum_members on forum_members.user_id = users.id
    where users.id = ${userId}
  )`;
}

export const POST_COLUMNS = sql`
  posts.id, thread_id as "threadId", title, body, ${authorOf(sql`author_id`)} as author,
  is_opening as "isOpening", posts.is_hidden as "isHidden", is_locked as "isLocked",
  posted_at as "postedAt", edited_at as "editedAt"`;

/** The one place that says which posts a reader may see. */
export function postsFor(reader: Member | undefined, condition: Sql): Sql {
  const isVisible = !actsAs(reader, 'moderator') && sql`not (posts.is_hidden or threads.is_hidden)`;
  return sql`forum_posts as posts join forum_threads as threads on threads.id = thread_id
             where ${allOf(isVisible, condition)}`;
}

export function findPost(
  db: Db,
  reader: Member | undefined,
  id: number,
): Promise<Post | undefined> {
  return firstRow(db, sql`select ${POST_COLUMNS} from ${postsFor(reader, sql`posts.id = ${id}`)}`);
}

export function listPosts(
  db: Db,
  reader: Member | undefined,
  threadId: number,
  slice: Slice,
): Promise<Listing<Post>> {
  const from = postsFor(reader, sql`thread_id = ${threadId}`);
  return listing(
    db,
    { columns: POST_COLUMNS, from, key: sql`posts.id`, order: sql`posts.id` },
    slice,
  );
}

export function searchPosts(
  db: Db,
  reader: Member | undefined,
  words: string,
  slice: Slice,
): Promise<Listing<Post>> {
  const from = postsFor(reader, matching(words));
  return listing(
    db,
    { columns: POST_COLUMNS, from, key: sql`posts.id`, order: sql`posts.id desc` },
    slice,
  );
}

/** How many posts this reader sees above it in its thread. */
export async function countEarlier(
  db: Db,
  reader: Member | undefined,
  post: Post,
): Promise<number> {
  const earlier = postsFor(reader, sql`thread_id = ${post.threadId} and posts.id < ${post.id}`);
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from ${earlier}`,
  );
  return total;
}
