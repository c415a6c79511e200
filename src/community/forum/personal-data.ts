import type { PersonalData } from '../../platform/personal-data.js';
import { sql } from '../../platform/sql.js';

/** When an account is deleted, its posts stay with no author, and the rest goes. */
export const FORUM_DATA: PersonalData[] = [
  {
    name: 'forumPosts',
    columns: ['forum_posts.author_id'],
    // The title of a hidden thread is given only to whoever wrote it.
    select: (userId) => sql`
      select posts.id, thread_id as "threadId", body, posted_at as "postedAt",
             case when is_opening or not threads.is_hidden then title end as "threadTitle",
             edited_at as "editedAt", posts.is_hidden as "isHidden"
      from forum_posts as posts join forum_threads as threads on threads.id = thread_id
      where author_id = ${userId} order by posts.id`,
  },
  {
    name: 'forumReports',
    columns: ['forum_reports.reporter_id'],
    select: (userId) => sql`
      select post_id as "postId", reason, reported_at as "reportedAt"
      from forum_reports where reporter_id = ${userId} order by reported_at`,
  },
  {
    name: 'forumStanding',
    columns: ['forum_members.user_id'],
    select: (userId) => sql`
      select role, to_json(suspended_until) as "suspendedUntil",
             suspension_reason as "suspensionReason"
      from forum_members where user_id = ${userId}`,
  },
];
