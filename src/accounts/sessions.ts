import { forgetAttempts, type RateLimit, takeAttempt } from '../platform/rate-limit.js';
import { Refusal } from '../platform/refusal.js';
import { hashSecret, newSecret } from '../platform/secrets.js';
import type { Services } from '../platform/services.js';
import { type Db, firstRow, run, sql } from '../platform/sql.js';
import { networkOf, TooManyAttempts } from './attempts.js';
import { normalEmail } from './fields.js';
import { verifyPassword } from './passwords.js';
import { type User, USER_COLUMNS } from './users.js';

export const SESSION_MS = 14 * 24 * 3_600_000;
const LOCKOUT_MINUTES = 15;

export interface Login {
  email: string;
  password: string;
  /** The client's network address. */
  address: string;
}

/** An account whose password has just been checked. */
export interface Proven extends User {
  passwordHash: string;
}

/** Checks a password. The attempt counts from the start, so that parallel guesses count too. */
export async function authenticate(
  { db, env, now }: Services,
  login: Login,
  refusal = 'accounts.wrongLogin',
): Promise<Proven> {
  const email = normalEmail(login.email) ?? '';
  const limit: RateLimit = {
    key: ['login', email, networkOf(login.address)],
    most: env.limits.failedLogins,
    minutes: LOCKOUT_MINUTES,
  };
  if (!(await takeAttempt(db, limit, now()))) {
    throw new TooManyAttempts('accounts.tooManyLogins', limit);
  }

  const found = await firstRow<Proven>(
    db,
    sql`select ${USER_COLUMNS}, password_hash as "passwordHash" from users
        where email = ${email} and state = 'active'`,
  );
  const matches = email !== '' && (await verifyPassword(login.password, found?.passwordHash));
  if (!found || !matches) throw new Refusal(refusal);
  await forgetAttempts(db, limit);
  return found;
}

/**
 * Returns the token for the session's cookie. A password takes a while to check, and one that
 * was replaced in that while opens nothing.
 */
export async function openSession({ db, now }: Services, user: User | Proven): Promise<string> {
  const token = newSecret();
  const expiry = new Date(now().getTime() + SESSION_MS);
  const isCurrent = 'passwordHash' in user ? sql`password_hash = ${user.passwordHash}` : sql`true`;
  const opened = await run(
    db,
    sql`insert into sessions (token_hash, user_id, expires_at)
        select ${hashSecret(token)}, id, ${expiry}::timestamptz from users
        where id = ${user.id} and state = 'active' and ${isCurrent}
        for share`,
  );
  if (opened === 0) throw new Refusal('accounts.wrongLogin');
  return token;
}

export function findSessionUser({ db, now }: Services, token: string): Promise<User | undefined> {
  return firstRow<User>(
    db,
    sql`select ${USER_COLUMNS} from sessions join users on users.id = user_id
        where token_hash = ${hashSecret(token)} and expires_at > ${now()} and state = 'active'`,
  );
}

export async function closeSession({ db }: Services, token: string): Promise<void> {
  await run(db, sql`delete from sessions where token_hash = ${hashSecret(token)}`);
}

/** Ends an account's sessions, and the links that could choose its password. */
export async function revokeAccess(db: Db, userId: number): Promise<void> {
  await run(db, sql`delete from sessions where user_id = ${userId}`);
  await run(db, sql`delete from password_links where user_id = ${userId}`);
}
