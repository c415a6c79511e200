import { stat } from 'node:fs/promises';
import { hashPassword } from '../../src/accounts/passwords.js';
import { issueSetupToken } from '../../src/accounts/setup.js';
import { createUser } from '../../src/accounts/users.js';
import { changeRepository } from '../../src/provider/repository.js';
import { loggedIn, visitor } from '../support/forms.js';
import { PASSWORD } from '../support/legajo.js';
import { legajoWithoutPeople } from '../support/shared-legajo.js';
import { member } from './support.js';

const start = legajoWithoutPeople();
const MINUTE = 60_000;
const ana = { email: 'ana@example.org', password: PASSWORD };

test('the set-up link creates one administrator, however many try it at once', async () => {
  const legajo = await start();
  const path = `/setup/${await issueSetupToken(legajo.db)}`;
  const tries = ['a', 'b'].map((name) =>
    visitor(legajo).post(path, { ...ana, email: `${name}@example.org` }),
  );

  expect((await Promise.all(tries)).map(({ status }) => status).sort()).toEqual([303, 404]);
  expect(await legajo.db('users')).toMatchObject([{ role: 'administrator' }]);
  expect(await issueSetupToken(legajo.db)).toBeUndefined();
});

test('a guessed set-up link does nothing, and a refused form does not use up the real one', async () => {
  const legajo = await start();
  const path = `/setup/${await issueSetupToken(legajo.db)}`;
  expect((await visitor(legajo).post('/setup/guess', ana)).status).toBe(404);

  const refused = await visitor(legajo).post(path, { ...ana, password: 'short' });
  expect(refused.text).toContain('at least 10 characters');
  expect(refused.text).toContain('value="ana@example.org"');
  expect((await visitor(legajo).post(path, ana)).status).toBe(303);
});

test('leaving the name blank at set-up keeps the one that the catalogue has', async () => {
  const legajo = await start();
  await changeRepository(legajo.db, { name: 'Archivo de Ejemplo' });
  await visitor(legajo).post(`/setup/${await issueSetupToken(legajo.db)}`, { ...ana, name: ' ' });
  expect((await legajo.http.get('/login')).text).toContain('Archivo de Ejemplo');
});

test('the database holds neither passwords nor session tokens', async () => {
  const legajo = await start();
  for (const email of [ana.email, 'luis@example.org']) {
    await createUser(legajo.db, { email, password: PASSWORD, role: 'archivist' });
  }
  const { headers } = await visitor(legajo).post('/login', { ...ana, email: ' ANA@example.org' });
  const cookie = headers['set-cookie'].find((line) => line.includes('session'));
  expect(cookie).toMatch(/HttpOnly; SameSite=Lax/);

  const users = await legajo.db('users');
  const stored = JSON.stringify([users, await legajo.db('sessions')]);
  expect(stored).not.toContain(PASSWORD);
  expect(stored).not.toContain(/=([^;]+)/.exec(cookie)[1]);
  expect(users[0].password_hash).not.toBe(users[1].password_hash);
});

test('failed logins lock that account at that address for a quarter of an hour', async () => {
  const legajo = await start({ LEGAJO_MAX_FAILED_LOGINS: '3' });
  await member(legajo, 'archivist', 'ana');
  await member(legajo, 'archivist', 'luis');
  const logIn = async (fields) =>
    (await visitor(legajo).post('/login', { ...ana, ...fields })).status;

  const guesses = await Promise.all(
    [1, 2, 3, 4, 5].map((guess) => logIn({ password: `guess ${guess}` })),
  );
  expect(guesses.sort()).toEqual([401, 401, 401, 429, 429]);
  expect(await logIn({})).toBe(429);
  expect(await logIn({ email: 'luis@example.org' })).toBe(303);

  legajo.clock.offsetMs = 16 * MINUTE;
  expect(await logIn({})).toBe(303);
});

test('a burst of passwords to check leaves threads for files, pages and connections', async () => {
  const ended = [];
  const hashes = Array.from({ length: 40 }, async () => {
    await hashPassword(PASSWORD, { N: 2 ** 10, r: 8, p: 1 });
    ended.push('hash');
  });
  await Promise.all([...hashes, stat('.').then(() => ended.push('file'))]);
  expect(ended.indexOf('file')).toBeLessThan(30);
});

test('an unknown address is answered as a wrong password is', async () => {
  const legajo = await start();
  const { status, text } = await visitor(legajo).post('/login', ana);
  expect(status).toBe(401);
  expect(text).toContain('The address or the password is wrong.');
});

test('a session ends at logout, and after two weeks', async () => {
  const legajo = await start();
  const [leaver, stayer] = [await loggedIn(legajo), await loggedIn(legajo, 'archivist')];
  await leaver.post('/logout');
  expect(await legajo.db('sessions')).toHaveLength(1);
  await leaver.get('/admin').expect(303);

  await stayer.get('/admin').expect(200);
  legajo.clock.offsetMs = 15 * 24 * 60 * MINUTE;
  await stayer.get('/admin').expect(303);
});

test.each([
  ['/admin/sources?page=2', '/admin/sources?page=2'],
  ['//example.org', '/admin'],
  ['/\\example.org', '/admin'],
  ['https://example.org', '/admin'],
])('after logging in, next=%s leads to %s', async (next, location) => {
  const legajo = await start();
  await member(legajo, 'archivist', 'ana');
  expect((await visitor(legajo).post('/login', { ...ana, next })).headers.location).toBe(location);
});
