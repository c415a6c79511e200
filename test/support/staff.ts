import { openSession } from '../../src/accounts/sessions.js';
import { installationId } from '../../src/platform/settings.js';
import { visitor } from './forms.js';
import type { Legajo } from './legajo.js';

let accounts = 0;

/** The cookie of a new account's session. It has no password, which is slow to hash. */
export async function sessionCookie({ db, services, url }: Legajo, role: string, columns = {}) {
  const email = `${role}-${++accounts}@example.org`;
  const [user] = await db('users').insert({ email, role, ...columns }, 'id');
  const name = `legajo-session-${await installationId(db)}`;
  return { name, value: await openSession(services, user), url };
}

/** As `loggedIn`, for tests that are not about logging in. */
export async function inSession(legajo: Legajo, role: string, columns = {}) {
  const { name, value } = await sessionCookie(legajo, role, columns);
  const client = visitor(legajo);
  client.agent.jar.setCookie(`${name}=${value}`);
  return client;
}
