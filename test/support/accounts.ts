import { hashPassword } from '../../src/accounts/passwords.js';
import { openSession } from '../../src/accounts/sessions.js';
import { insertUser } from '../../src/accounts/users.js';
import { installationId } from '../../src/platform/settings.js';
import type { Legajo } from './legajo.js';

export const PASSWORD = 'a long test password';

/** A hash names its own cost, so this one is as quick to check as it is to make. */
const QUICK = { N: 2, r: 1, p: 1 };

/** Adds an active account, whose password is `PASSWORD`. */
export async function addAccount(db, account) {
  return insertUser(db, account, 'active', await hashPassword(PASSWORD, QUICK));
}

/** The cookie of a new session of this account. */
export async function sessionCookie({ db, services, url }: Legajo, user) {
  const name = `legajo-session-${await installationId(db)}`;
  return { name, value: await openSession(services, user), url };
}
