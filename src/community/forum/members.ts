import type { Slice } from '../../catalog/search/criteria.js';
import { fold } from '../../description/text.js';
import type { Services } from '../../platform/services.js';
import { type Db, firstRow, run, type Sql, sql } from '../../platform/sql.js';
import { type Listing, listing } from '../listing.js';

const FORUM_ROLES = ['member', 'moderator', 'manager'] as const;
export type ForumRole = (typeof FORUM_ROLES)[number];

/** Each may do all that those before it may. */
const RANKS = [...FORUM_ROLES, 'administrator'] as const;
export type Rank = (typeof RANKS)[number];

/** An account, as the forum sees it. */
export interface Member {
  id: number;
  /** It may be empty. */
  name: string;
  /** For the administrator's eyes only. */
  email: string;
  rank: Rank;
  isStaff: boolean;
  isSuspended: boolean;
  /** Null if the suspension has no end. */
  suspendedUntil: Date | null;
  suspensionReason: string | null;
}

/** How long a suspension may be. 0 is until it is lifted. */
export const SUSPENSION_DAYS = [1, 7, 30, 0];

type Clocked = Pick<Services, 'db' | 'now'>;

/** From `users`, joined to `forum_members`. */
export const RANK = sql`case
  when users.role = 'administrator' then users.role else coalesce(forum_members.role, 'member')
end`;

const MEMBERS = sql`users left join forum_members on user_id = users.id`;

function columnsAt(now: Date): Sql {
  return sql`
    users.id, name, email, ${RANK} as rank, users.role <> 'researcher' as "isStaff",
    suspended_until > ${now} is true and users.role <> 'administrator' as "isSuspended",
    nullif(suspended_until, 'infinity') as "suspendedUntil",
    suspension_reason as "suspensionReason"`;
}

/** A suspension takes a role's powers away while it lasts. */
export function actsAs(member: Member | undefined, rank: Rank): boolean {
  return member?.isSuspended === false && RANKS.indexOf(member.rank) >= RANKS.indexOf(rank);
}

export function maySuspend(actor: Member, member: Member): boolean {
  return actsAs(actor, 'moderator') && RANKS.indexOf(actor.rank) > RANKS.indexOf(member.rank);
}

/** Managers appoint moderators, and the administrator managers too. */
export function rolesToGive(actor: Member, member: Member): ForumRole[] {
  if (!actsAs(actor, 'manager') || !maySuspend(actor, member)) return [];
  return FORUM_ROLES.slice(0, RANKS.indexOf(actor.rank));
}

/** An account that is only asked for or invited is no member yet, and moderators learn nothing of it. */
export function findMember({ db, now }: Clocked, id: number): Promise<Member | undefined> {
  return firstRow(
    db,
    sql`select ${columnsAt(now())} from ${MEMBERS}
        where users.id = ${id} and state in ('active', 'disabled')`,
  );
}

/** With no words, those who have a role or are suspended. Only the administrator finds by address. */
export function listMembers(
  { db, now }: Clocked,
  seeker: Member,
  words: string,
  slice: Slice,
): Promise<Listing<Member>> {
  const plainName = sql`lower(regexp_replace(normalize(name, nfkd), '[\\u0300-\\u036f]', '', 'g'))`;
  const condition = words
    ? sql`state = 'active' and (
            strpos(${plainName}, ${fold(words)}) > 0 or strpos(name, ${words}) > 0
            or (${seeker.rank === 'administrator'} and strpos(email, ${words.toLowerCase()}) > 0)
          )`
    : sql`forum_members.role <> 'member' or suspended_until > ${now()}`;
  const from = sql`${MEMBERS} where (${condition})`;
  return listing(
    db,
    { columns: columnsAt(now()), from, key: sql`users.id`, order: sql`${plainName}, users.id` },
    slice,
  );
}

export async function setRole(db: Db, id: number, role: ForumRole): Promise<void> {
  await run(
    db,
    sql`insert into forum_members (user_id, role) values (${id}, ${role})
        on conflict (user_id) do update set role = excluded.role`,
  );
}

export async function suspend(
  { db, now }: Clocked,
  id: number,
  { days, reason }: { days: number; reason: string },
): Promise<void> {
  const until = days > 0 ? new Date(now().getTime() + days * 86_400_000) : 'infinity';
  await run(
    db,
    sql`insert into forum_members (user_id, suspended_until, suspension_reason)
        values (${id}, ${until}, ${reason})
        on conflict (user_id) do update
        set suspended_until = excluded.suspended_until,
            suspension_reason = excluded.suspension_reason`,
  );
}

export async function reinstate(db: Db, id: number): Promise<void> {
  await run(
    db,
    sql`update forum_members set suspended_until = null, suspension_reason = null
        where user_id = ${id}`,
  );
}
