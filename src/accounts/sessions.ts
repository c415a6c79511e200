import { forgetAttempts, type RateLimit, takeAttempt } from '../platform/rate-limit.js';
import { Refusal } from '../platform/refusal.js';
import { hashSecret, newSecret } from '../platform/secrets.js';
import type { Services } from '../platform/services.js';
import { firstRow, run, sql } from '../platform/sql.js';
import { verifyPassword } from './passwords.js';
import { findCredentials, normalEmail, type User, USER_COLUMNS } from './users.js';

export const SESSION_MS = 14 * 24 * 3_600_000;
const LOCKOUT_MINUTES = 15;

export class TooManyAttempts extends Refusal {}

export interface Login {
  email: string;
  password: string;
  /** The client's network address. */
  address: string;
}

/** Checks a password. The attempt counts from the start, so that parallel guesses count too. */
export async function authenticate({ db, env, now }: Services, login: Login): Promise<User> {
  const limit: RateLimit = {
    key: ['login', normalEmail(login.email) ?? '', login.address],
    most: env.limits.failedLogins,
    minutes: LOCKOUT_MINUTES,
  };
  if (!(await takeAttempt(db, limit, now()))) {
    throw new TooManyAttempts('accounts.tooManyLogins', {
      most: limit.most,
      minutes: limit.minutes,
    });
  }

  const found = await findCredentials(db, login.email);
  const matches = await verifyPassword(login.password, found?.passwordHash);
  if (!found || !matches) throw new Refusal('accounts.wrongLogin');
  await forgetAttempts(db, limit);
  return found;
}

/** Returns the token for the session's cookie. */
export async function openSession({ db, now }: Services, user: User): Promise<string> {
  const token = newSecret();
  await run(db, sql`delete from sessions where expires_at <= ${now()}`);
  await run(
    db,
    sql`insert into sessions (token_hash, user_id, expires_at)
        values (${hashSecret(token)}, ${user.id}, ${new Date(now().getTime() + SESSION_MS)})`,
  );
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
