import { allOf, type Db, rows, type Sql, sql } from '../platform/sql.js';
import type { Values } from '../platform/wording.js';

export interface AuditLine {
  id: string;
  time: Date;
  origin: 'web' | 'command';
  /** Null for a command, and for a researcher whose account has gone. */
  actor: string | null;
  action: string;
  details: Values;
  subject: string | null;
  subjectPath: string | null;
  /** Set if the subject is an account that still exists. */
  subjectUserId: number | null;
}

export interface AuditFilter {
  /** Part of the actor's address. */
  actor?: string;
  /** Part of the subject's name or path. */
  subject?: string;
  /** What this account did, and what was done to it. */
  userId?: number;
  /** The features whose actions are wanted, each by the name of its wording file. */
  features?: string[];
  /** Days in UTC, both included. */
  from?: string;
  until?: string;
}

/** Where a page begins: at the newest line, or next to the line with this id. */
export interface Place {
  before?: string;
  after?: string;
}

export interface AuditPage {
  /** Newest first. */
  lines: AuditLine[];
  newer?: Place;
  older?: Place;
}

const ACTOR = sql`coalesce(actor, actors.email)`;
const SUBJECT = sql`coalesce(subject, subjects.email)`;

export async function readAuditLog(
  db: Db,
  filter: AuditFilter,
  { before, after }: Place,
  size: number,
): Promise<AuditPage> {
  const range = after ? sql`lines.id > ${after}` : !!before && sql`lines.id < ${before}`;
  const found = await rows<AuditLine>(
    db,
    sql`select lines.id::text, time, origin, ${ACTOR} as actor, action, details,
               ${SUBJECT} as subject, subject_path as "subjectPath",
               subject_user_id as "subjectUserId"
        from audit_lines as lines
        left join users as actors on actors.id = actor_id
        left join users as subjects on subjects.id = subject_user_id
        where ${allOf(conditionOf(filter), range)}
        order by lines.id ${after ? sql`asc` : sql`desc`}
        limit ${size + 1}`,
  );

  const hasMore = found.length > size;
  const lines = after ? found.slice(0, size).reverse() : found.slice(0, size);
  const [hasNewer, hasOlder] = after ? [hasMore, true] : [!!before, hasMore];
  return {
    lines,
    newer: hasNewer ? { after: lines.at(0)?.id } : undefined,
    older: hasOlder ? { before: lines.at(-1)?.id } : undefined,
  };
}

function conditionOf({ actor, subject, userId, features, from, until }: AuditFilter): Sql {
  const prefixes = features?.flatMap((feature) => [`${feature}.%`, `audit.${feature}.%`]);
  return allOf(
    !!actor && sql`strpos(${ACTOR}, lower(${actor})) > 0`,
    !!subject && sql`strpos(lower(concat(${SUBJECT}, ' ', subject_path)), lower(${subject})) > 0`,
    !!userId && sql`${userId} in (actor_id, subject_user_id)`,
    prefixes && sql`action like any(${prefixes})`,
    !!from && sql`time >= ${from}::date::timestamp at time zone 'UTC'`,
    !!until && sql`time < (${until}::date + 1)::timestamp at time zone 'UTC'`,
  );
}
