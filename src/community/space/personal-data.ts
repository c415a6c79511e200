import type { PersonalData } from '../../platform/personal-data.js';
import { sql } from '../../platform/sql.js';

/** All of it goes with the account. The secrets in links are left out of the download. */
export const SPACE_DATA: PersonalData[] = [
  {
    name: 'topics',
    columns: ['topics.user_id'],
    select: (userId) => sql`
      select id, name, description, share_token is not null as "isShared"
      from topics where user_id = ${userId} order by id`,
  },
  {
    name: 'references',
    columns: [],
    select: (userId) => sql`
      select topic_id as "topicId", unit_id as "descriptionId", units.id is null as "isWithdrawn",
             units.description ->> 'title' as title,
             units.description ->> 'referenceCode' as "referenceCode", note, saved_at as "savedAt"
      from topic_references
      join topics on topics.id = topic_id
      left join units on units.id = unit_id and is_public
      where user_id = ${userId} order by topic_id, topic_references.id`,
  },
  {
    name: 'savedSearches',
    columns: ['saved_searches.user_id'],
    select: (userId) => sql`
      select name, criteria, seen_at as "seenAt", mailed_up_to is not null as "isInDigest"
      from saved_searches where user_id = ${userId} order by id`,
  },
  {
    name: 'digest',
    columns: ['digests.user_id'],
    select: (userId) =>
      sql`select every_days as "everyDays" from digests where user_id = ${userId}`,
  },
];
