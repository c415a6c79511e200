import type { Slice } from '../../catalog/search/criteria.js';
import type { Services } from '../../platform/services.js';
import { type Db, oneRow, run, sql } from '../../platform/sql.js';
import { type Listing, listing } from '../listing.js';
import { checkedLine } from '../writing.js';
import type { Member } from './members.js';
import { admitWriter } from './posting.js';
import { type Author, authorOf, type Post, POST_COLUMNS, postsFor } from './posts.js';
import { changeThread } from './threads.js';

export const LONGEST_REASON = 500;

export interface ReportedPost extends Post {
  /** `time` is in ISO 8601. */
  reports: { reporter: Author; reason: string; time: string }[];
}

/** A second report of a post by the same member takes the place of their first. */
export async function reportPost(
  services: Services,
  reporter: Member,
  post: Post,
  typed: string,
): Promise<void> {
  const reason = checkedLine('reason', typed, LONGEST_REASON);
  await admitWriter(services, reporter, 'reports');
  await run(
    services.db,
    sql`insert into forum_reports (post_id, reporter_id, reason, reported_at)
        values (${post.id}, ${reporter.id}, ${reason}, ${services.now()})
        on conflict (post_id, reporter_id) do update set reason = excluded.reason`,
  );
}

/** The number of posts that wait for a moderator. */
export async function countOpenReports(db: Db): Promise<number> {
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(distinct post_id)::integer as total from forum_reports`,
  );
  return total;
}

export function listReported(
  db: Db,
  moderator: Member,
  slice: Slice,
): Promise<Listing<ReportedPost>> {
  const columns = sql`${POST_COLUMNS}, (
    select json_agg(
      json_build_object('reporter', ${authorOf(sql`reporter_id`)}, 'reason', reason, 'time', reported_at)
      order by reported_at
    )
    from forum_reports where post_id = posts.id
  ) as reports`;
  const from = postsFor(moderator, sql`posts.id in (select post_id from forum_reports)`);
  return listing(db, { columns, from, key: sql`posts.id`, order: sql`posts.id` }, slice);
}

export async function dismissReports(db: Db, post: Post): Promise<void> {
  await run(db, sql`delete from forum_reports where post_id = ${post.id}`);
}

/** Either way, the reports of the post have had their answer. */
export function setHidden(db: Db, post: Post, isHidden: boolean): Promise<void> {
  return changeThread(db, post.threadId, async (transaction) => {
    await run(
      transaction,
      sql`update forum_posts set is_hidden = ${isHidden} where id = ${post.id}`,
    );
    await dismissReports(transaction, post);
  });
}
