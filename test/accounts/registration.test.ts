import { networkOf } from '../../src/accounts/attempts.js';
import { disableAccount } from '../../src/accounts/changes.js';
import { forgetExpired } from '../../src/accounts/jobs.js';
import { registerByMail, resetByMail } from '../../src/accounts/requests.js';
import { findUserByEmail } from '../../src/accounts/users.js';
import { changePortal } from '../../src/community/portal/settings.js';
import { PERSONAL_DATA } from '../../src/web/accounts/personal-data.js';
import { forgetPortal } from '../../src/web/portal/current.js';
import { sessionOf, visitor } from '../support/forms.js';
import { legajosPerTest, PASSWORD, startLegajo } from '../support/legajo.js';
import { mailboxPerFile } from '../support/mailbox.js';
import { legajoWithoutPeople } from '../support/shared-legajo.js';
import { LEFT_OUT } from './left-out.js';
import {
  HOUR,
  isLoggedIn,
  linkIn,
  logsIn,
  member,
  NEW_PASSWORD,
  problemIn,
  twice,
} from './support.js';

const start = legajoWithoutPeople();
const startAlone = legajosPerTest();
const mailbox = mailboxPerFile();
const startWithMail = () => start({ SMTP_URL: mailbox.url });
const ana = { name: 'Ana', email: 'ana@example.org' };

afterEach(() => expect(mailbox.unread.splice(0)).toEqual([]));

/** All that a stranger learns from sending a form. */
async function answerTo(legajo, path, fields) {
  const { status, headers, text } = await visitor(legajo).post(path, fields);
  return { status, location: headers.location, cookies: headers['set-cookie'], text };
}

describe('with mail', () => {
  test('a known address is answered as a new one is, and only its mailbox learns more', async () => {
    const legajo = await startWithMail();
    const { user } = await member(legajo, 'archivist', 'eva');
    const forNew = await answerTo(legajo, '/register', { ...ana, name: 'Buy at spam.example' });
    expect(await mailbox.next()).toMatchObject({
      to: ana.email,
      subject: expect.stringMatching(/^Confirm/),
      text: expect.not.stringContaining('spam'),
    });

    expect(await answerTo(legajo, '/register', { ...ana, email: user.email })).toEqual(forNew);
    expect(await mailbox.next()).toMatchObject({ to: user.email, link: `${legajo.url}/password` });
    expect(await findUserByEmail(legajo.db, user.email)).toEqual(user);

    const forUnknown = await answerTo(legajo, '/password', { email: 'nobody@example.org' });
    expect(await answerTo(legajo, '/password', { email: user.email })).toEqual(forUnknown);
    expect((await mailbox.next()).to).toBe(user.email);
  });

  test('the answer does not wait for any look at the accounts', async () => {
    const legajo = await startWithMail();
    await member(legajo, 'researcher', 'eva');
    const stranger = visitor(legajo);
    const csrf = await stranger.csrf();
    await legajo.db.transaction(async (transaction) => {
      await transaction.raw('lock table users');
      for (const path of ['/register', '/password']) {
        const form = { csrf, name: 'Eva', email: 'eva@example.org' };
        await stranger.agent.post(path).type('form').send(form).expect(303);
      }
    });
    const mails = [await mailbox.next(), await mailbox.next()];
    expect(mails.map(({ to }) => to)).toEqual(['eva@example.org', 'eva@example.org']);
  });

  test('someone who registers comes back to the page that they wanted', async () => {
    const stranger = visitor(await startWithMail());
    expect((await stranger.get('/login?next=/account')).text).toContain(
      '/register?next=%2Faccount',
    );
    await stranger.post('/register', { ...ana, next: '/account' });
    const { headers } = await stranger.post(linkIn(await mailbox.next()), twice(PASSWORD));
    expect(headers.location).toBe('/account');
  });

  test('a mail that is under way when the server stops still goes', async () => {
    const legajo = await startLegajo({ SMTP_URL: mailbox.url });
    await visitor(legajo).post('/register', ana);
    await legajo.close();
    expect(mailbox.unread.splice(0)).toMatchObject([{ to: ana.email }]);
  });

  test.each([undefined, 'https://archive.example.org/catalogue'])(
    'with the base URL %s, the Host header has no say in a link',
    async (baseUrl) => {
      const legajo = await startAlone({
        SMTP_URL: mailbox.url,
        LEGAJO_BASE_URL: baseUrl,
        LEGAJO_TRUSTED_PROXIES: '127.0.0.1',
      });
      await member(legajo, 'researcher', 'ana');
      const page = await legajo.http.get('/password');
      await legajo.http
        .post('/password')
        .set({ Host: 'other.example', 'X-Forwarded-Host': 'other.example' })
        .set('Cookie', page.headers['set-cookie'].map((line) => line.split(';')[0]).join('; '))
        .type('form')
        .send({ ...ana, csrf: /name="csrf" value="([^"]+)"/.exec(page.text)[1] })
        .expect(303);
      const mail = await mailbox.next();
      expect(mail.link).toBe((baseUrl ?? legajo.url) + linkIn(mail));
    },
  );

  test('a reset lasts an hour, and ends the old password, the sessions and the other links', async () => {
    const legajo = await startWithMail();
    const before = await member(legajo, 'researcher', 'ana');
    const owner = visitor(legajo);
    const ask = async () => (await owner.post('/password', ana)) && linkIn(await mailbox.next());
    const [first, second] = [await ask(), await ask()];
    expect(await isLoggedIn(before)).toBe(true);

    legajo.clock.offsetMs = 1.1 * HOUR;
    expect((await owner.post(first, twice(NEW_PASSWORD))).status).toBe(404);
    legajo.clock.offsetMs = 0.9 * HOUR;
    expect((await owner.post(first, twice(NEW_PASSWORD))).status).toBe(303);
    await owner.get(second).expect(404);
    expect([await isLoggedIn(owner), await isLoggedIn(before)]).toEqual([true, false]);
    expect(await logsIn(legajo, ana.email, PASSWORD)).toBe(false);
  });

  test('a disabled account gets no mail, and cannot register itself back in', async () => {
    const legajo = await startWithMail();
    await disableAccount(legajo.db, (await member(legajo, 'researcher', 'ana')).user.id);
    const sender = { name: 'Legajo', url: legajo.url };
    await registerByMail(legajo.services, sender, { ...ana, locale: 'en' });
    await resetByMail(legajo.services, sender, ana.email);
    expect(await legajo.db('users')).toMatchObject([{ state: 'disabled' }]);
    expect(await legajo.db('password_links')).toEqual([]);
  });

  test('an address never confirmed is forgotten, and is no obstacle to an invitation', async () => {
    const legajo = await startWithMail();
    const admin = await member(legajo, 'administrator');
    for (const email of [ana.email, 'eva@example.org']) {
      await visitor(legajo).post('/register', { ...ana, email, role: 'administrator' });
      await mailbox.next();
    }
    await admin.post('/admin/accounts/new', { ...ana, role: 'archivist', locale: 'es' });
    expect((await mailbox.next()).subject).toMatch(/^Su invitación a /);

    const rolesAfter = async (hours) => {
      legajo.clock.offsetMs = hours * HOUR;
      await forgetExpired(legajo.services);
      return legajo.db('users').orderBy('role').pluck('role');
    };
    expect(await rolesAfter(23)).toEqual(['administrator', 'archivist', 'researcher']);
    expect(await rolesAfter(25)).toEqual(['administrator', 'archivist']);
  });

  test('when a mail does not go, the administrator learns why, and has the link', async () => {
    const legajo = await startWithMail();
    const admin = await member(legajo, 'administrator');
    mailbox.refusal = `No room for ${ana.email}`;
    const reply = await admin.post('/admin/accounts/new', { ...ana, role: 'archivist' });
    mailbox.refusal = undefined;
    expect(problemIn(reply)).toContain('No room');
    await visitor(legajo).get(linkIn(reply)).expect(200);
    expect((await admin.get('/admin')).text).toContain('No room for …');

    const { id } = await findUserByEmail(legajo.db, ana.email);
    await admin.post(`/admin/accounts/${id}/link`, { mail: '1' });
    await visitor(legajo)
      .get(linkIn(await mailbox.next()))
      .expect(200);
    expect((await admin.get('/admin')).text).not.toContain('No room');
  });

  test.each(['/register', '/password'])('%s is limited by address and by network', async (path) => {
    const legajo = await startAlone({ SMTP_URL: mailbox.url, LEGAJO_MAX_ACCOUNT_REQUESTS: '5' });
    // Disabled accounts, to which nothing is mailed.
    const emails = ['a@example.org', 'b@example.org'];
    await legajo
      .db('users')
      .insert(emails.map((email) => ({ email, role: 'researcher', state: 'disabled' })));
    const send = (n) => visitor(legajo).post(path, { ...ana, email: emails[n] });

    const statuses = (await Promise.all([0, 0, 0, 0].map(send))).map(({ status }) => status);
    expect(statuses.sort()).toEqual([303, 303, 303, 429]);
    expect((await send(1)).status).toBe(303);
    expect(problemIn(await send(1))).toContain('LEGAJO_MAX_ACCOUNT_REQUESTS');
    legajo.clock.offsetMs = 1.1 * HOUR;
    expect((await send(0)).status).toBe(303);
  });

  test('switching registration off closes its page and its links, and leaves resets', async () => {
    const legajo = await startWithMail();
    const stranger = visitor(legajo);
    await stranger.post('/register', ana);
    const link = linkIn(await mailbox.next());
    await changePortal(legajo.db, { registration: false });
    forgetPortal(legajo.services);

    for (const path of ['/register', link]) {
      expect((await stranger.post(path, { ...ana, ...twice(PASSWORD) })).status).toBe(404);
    }
    expect((await stranger.get('/login')).text).not.toContain('/register');
    await stranger.get('/password').expect(200);
  });
});

test('an IPv6 client is counted by its /64, and an IPv4 one however it is written', () => {
  expect(networkOf('2001:db8:1:2::7')).toBe(networkOf('2001:db8:1:2:ffff::1'));
  expect(networkOf('2001:db8:1:2::7')).not.toBe(networkOf('2001:db8:1:3::7'));
  expect(networkOf('::ffff:192.0.2.1')).toBe(networkOf('192.0.2.1'));
  expect(networkOf('::ffff:192.0.2.1')).not.toBe(networkOf('::ffff:192.0.2.2'));
});

describe('without mail', () => {
  test('neither registering nor logging in afterwards tells a known address from a new one', async () => {
    const legajo = await start();
    const { user } = await member(legajo, 'archivist', 'eva');
    const [before] = await legajo.db('users');
    const learned = async (email) => [
      await answerTo(legajo, '/register', { ...ana, email, ...twice(NEW_PASSWORD) }),
      problemIn(await visitor(legajo).post('/login', { email, password: NEW_PASSWORD })),
    ];
    expect(await learned(user.email)).toEqual(await learned(ana.email));
    expect(await legajo.db('users').orderBy('id')).toMatchObject([
      before,
      { name: 'Ana', role: 'researcher', state: 'unapproved' },
    ]);
  });

  test('a display name has a letter, is short, and is no address', async () => {
    const stranger = visitor(await start());
    for (const [name, reason] of [
      [' \u200b\u202e ', /Give a display name/],
      ['n'.repeat(81), /up to 80/],
      [ana.email, /may not hold/],
    ]) {
      const reply = await stranger.post('/register', { ...ana, name, ...twice(PASSWORD) });
      expect(problemIn(reply)).toMatch(reason);
      expect(reply.text).toContain(`value="${ana.email}"`);
    }
  });
});

describe("one's own account", () => {
  test('takes the current password to change it, and then ends the other sessions', async () => {
    const legajo = await start();
    const { user, ...here } = await member(legajo, 'describer');
    const elsewhere = await sessionOf(legajo, user);
    const change = (current) => here.post('/account/password', { current, ...twice(NEW_PASSWORD) });

    expect(problemIn(await change('a guess'))).toBe('The current password is wrong.');
    expect((await change(PASSWORD)).status).toBe(303);
    expect([await isLoggedIn(here), await isLoggedIn(elsewhere)]).toEqual([true, false]);
    expect(await logsIn(legajo, user.email, NEW_PASSWORD)).toBe(true);
  });

  test('is downloaded without secrets or strangers, and deleted without a trace', async () => {
    const legajo = await start();
    const admin = await member(legajo, 'administrator');
    const { user, ...owner } = await member(legajo, 'researcher', 'ana');
    await admin.post(`/admin/accounts/${user.id}/link`);
    await owner.post('/account', { name: 'Ana Zubizarreta', role: 'administrator' });

    const { body, text } = await owner
      .get('/account/data.json')
      .expect('Content-Disposition', /attachment/);
    expect(body).toMatchObject({
      account: [{ email: ana.email, name: 'Ana Zubizarreta', role: 'researcher' }],
      auditLog: [{ action: 'audit.accounts.linkMade', byYou: false }],
    });
    expect(text).not.toMatch(/scrypt|[0-9a-f]{64}|administrator@/);

    expect((await owner.post('/account/delete', { current: 'a guess' })).status).toBe(422);
    expect((await owner.post('/account/delete', { current: PASSWORD })).status).toBe(303);
    expect(await isLoggedIn(owner)).toBe(false);
    const { rows } = await legajo.db.raw(`select schema_to_xml('public', true, false, '') as dump`);
    expect(rows[0].dump).toContain(admin.user.email);
    expect(rows[0].dump).not.toMatch(/ana@example|Zubizarreta/);
  });

  test('has each reference to it downloaded or left out for a reason, and none bars deletion', async () => {
    const { db } = await start();
    const { rows } = await db.raw(`
      select conrelid::regclass || '.' || attname as name, confdeltype in ('c', 'n') as yields
      from pg_constraint join pg_attribute on attrelid = conrelid and attnum = conkey[1]
      where confrelid = 'users'::regclass`);
    const accounted = [
      ...PERSONAL_DATA.flatMap(({ columns }) => columns),
      ...Object.keys(LEFT_OUT),
    ];
    expect(accounted.sort()).toEqual(rows.map(({ name }) => name).sort());
    expect(rows.filter(({ yields }) => !yields)).toEqual([]);
  });
});
