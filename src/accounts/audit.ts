import type { Services } from '../platform/services.js';
import { run, sql } from '../platform/sql.js';
import type { Values } from '../platform/wording.js';
import { isStaff } from './limits.js';
import type { User } from './users.js';

/** What was changed: an account, or anything else by its name and the path of its page. */
export type Subject = { account: User } | { name: string; path?: string };

export interface Deed {
  actor: User | 'command';
  /** A key of the wording, such as `audit.sources.pause`. */
  action: string;
  subject?: Subject;
  /** The values in its wording. Never a secret, nor anything of a researcher's. */
  details?: Values;
}

const LONGEST_SUBJECT = 300;

export async function recordDeed(
  { db, now }: Pick<Services, 'db' | 'now'>,
  { actor, action, subject, details = {} }: Deed,
): Promise<void> {
  const user = actor === 'command' ? undefined : actor;
  const account = subject && 'account' in subject ? subject.account : undefined;
  const thing = subject && 'name' in subject ? subject : undefined;
  // Either account may have just been deleted.
  await run(
    db,
    sql`insert into audit_lines
          (time, origin, actor_id, actor, action, details, subject, subject_path, subject_user_id)
        values (
          ${now()}, ${user ? 'web' : 'command'},
          (select id from users where id = ${user?.id} for key share), ${lastingName(user)},
          ${action}, ${JSON.stringify(details)},
          left(${thing?.name ?? lastingName(account)}, ${LONGEST_SUBJECT}), ${thing?.path},
          (select id from users where id = ${account?.id} for key share)
        )`,
  );
}

/** Staff answer for their changes after their account has gone. Researchers leave no trace. */
function lastingName(user: User | undefined): string | undefined {
  return user && isStaff(user) ? user.email : undefined;
}
