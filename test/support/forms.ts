import supertest from 'supertest';
import { addAccount, sessionCookie } from './accounts.js';
import { type Legajo, PASSWORD } from './legajo.js';

/** A client that keeps cookies, and posts forms with the CSRF token that a browser would have. */
export function visitor({ url }: Legajo) {
  const agent = supertest.agent(url);
  async function csrf() {
    return /name="csrf" value="([^"]+)"/.exec((await agent.get('/login')).text)[1];
  }
  return {
    agent,
    csrf,
    get: (path: string) => agent.get(path),
    async post(path: string, fields: Record<string, string> | string[][] = {}) {
      const form = new URLSearchParams(fields);
      form.set('csrf', await csrf());
      return agent.post(path).type('form').send(form.toString());
    },
    /** Posts a form with files, each as `[field, name, content]`. */
    async upload(path: string, files, fields: Record<string, string> = {}) {
      const token = await csrf();
      const request = agent.post(path).field({ csrf: token, ...fields });
      for (const [field, filename, content] of files) {
        request.attach(field, Buffer.from(content), { filename });
      }
      return request;
    },
  };
}

/** A client with a new session of this account. */
export async function sessionOf(legajo: Legajo, user) {
  const cookie = await sessionCookie(legajo, user);
  const client = visitor(legajo);
  client.agent.jar.setCookie(`${cookie.name}=${cookie.value}`);
  return { ...client, user, cookie };
}

/** Creates an account with this role, and logs it in. `more` may give `email`, `name` or `archiveIds`. */
export async function loggedIn(legajo: Legajo, role = 'administrator', more = {}) {
  const user = await addAccount(legajo.db, { email: `${role}@example.org`, role, ...more });
  const { email } = user;
  const client = visitor(legajo);
  expect((await client.post('/login', { email, password: PASSWORD })).status).toBe(303);
  return { ...client, user };
}
