import { Refusal } from '../platform/refusal.js';
import { hashSecret, newSecret } from '../platform/secrets.js';
import type { Services } from '../platform/services.js';
import { firstRow, run, sql } from '../platform/sql.js';
import type { Message } from '../platform/wording.js';
import { hashPassword } from './passwords.js';
import { revokeAccess } from './sessions.js';
import { type User, USER_COLUMNS } from './users.js';

type Clocked = Pick<Services, 'db' | 'now'>;

/** How long a link lasts. One from the administrator may have to be passed on by hand. */
const LINK_HOURS = { invitation: 7 * 24, handover: 24, confirmation: 24, reset: 1 };
export type Purpose = keyof typeof LINK_HOURS;

export function expiryOf(purpose: Purpose): Message {
  const hours = LINK_HOURS[purpose];
  return hours > 24
    ? { key: 'accounts.linkDays', values: { count: hours / 24 } }
    : { key: 'accounts.linkHours', values: { count: hours } };
}

/** A disabled account gets in by no link, and neither does one that awaits approval. */
export const LINKED_STATES = ['active', 'invited', 'unconfirmed'];

/** Returns the token. Earlier links stay good, or a stranger could spoil them by asking for more. */
export async function issueLink(
  { db, now }: Clocked,
  user: User,
  purpose: Purpose,
): Promise<string> {
  const token = newSecret();
  const expiry = new Date(now().getTime() + LINK_HOURS[purpose] * 3_600_000);
  const issued = await run(
    db,
    sql`insert into password_links (token_hash, user_id, expires_at)
        select ${hashSecret(token)}, id, ${expiry}::timestamptz from users
        where id = ${user.id} and email = ${user.email} and state = any(${LINKED_STATES})
        for share`,
  );
  if (issued === 0) throw new Refusal('accounts.noLinkNow');
  return token;
}

/** For the administrator, whose last link may have gone astray. */
export async function replaceLinks(
  services: Clocked,
  user: User,
  purpose: Purpose,
): Promise<string> {
  await run(services.db, sql`delete from password_links where user_id = ${user.id}`);
  return issueLink(services, user, purpose);
}

/** Looking uses nothing up, since mail filters open the links that they see. */
export function findLinkUser({ db, now }: Clocked, token: string): Promise<User | undefined> {
  return firstRow<User>(
    db,
    sql`select ${USER_COLUMNS} from password_links join users on users.id = user_id
        where token_hash = ${hashSecret(token)} and expires_at > ${now()}
          and state = any(${LINKED_STATES})`,
  );
}

/** Sets the password and makes the account active. Its sessions and all its links end. */
export async function redeemLink(
  { db, now }: Clocked,
  token: string,
  { password, name, locale }: Pick<User, 'name' | 'locale'> & { password: string },
): Promise<User> {
  const passwordHash = await hashPassword(password);
  return db.transaction(async (transaction) => {
    // Whoever comes second waits here, and then finds the link gone.
    await run(
      transaction,
      sql`select from users
          where id = (select user_id from password_links where token_hash = ${hashSecret(token)})
          for no key update`,
    );
    const user = await findLinkUser({ db: transaction, now }, token);
    if (!user) throw new Refusal('accounts.linkSpent');
    await run(
      transaction,
      sql`update users
          set password_hash = ${passwordHash}, name = ${name}, locale = ${locale}, state = 'active'
          where id = ${user.id}`,
    );
    await revokeAccess(transaction, user.id);
    return { ...user, name, locale, state: 'active' };
  });
}
