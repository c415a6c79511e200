import { recordDeed } from '../../src/accounts/audit.js';
import { deleteAccount, disableAccount, setPassword } from '../../src/accounts/changes.js';
import { authenticate } from '../../src/accounts/sessions.js';
import { findUser, findUserByEmail, inviteUser } from '../../src/accounts/users.js';
import { createUnit } from '../../src/catalog/edit/save.js';
import { setStatus } from '../../src/catalog/edit/status.js';
import { MENU_GROUPS } from '../../src/web/admin-menu.js';
import { ROUTES } from '../../src/web/routes.js';
import { runCommand } from '../support/command.js';
import { sessionOf, visitor } from '../support/forms.js';
import { legajosPerTest, PASSWORD } from '../support/legajo.js';
import { legajoWithoutPeople } from '../support/shared-legajo.js';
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

const startShared = legajoWithoutPeople();
const startAlone = legajosPerTest();
const pathOf = ({ id }) => `/admin/accounts/${id}`;
const formOf = ({ email, name, role }, more = {}) => ({ email, name, role, locale: 'en', ...more });

async function start(startLegajo = startShared) {
  const legajo = await startLegajo();
  await legajo
    .db('archives')
    .insert({ id: 'ejemplo', name: 'Archivo de Ejemplo' })
    .onConflict()
    .ignore();
  return { legajo, admin: await member(legajo, 'administrator', 'admin') };
}

/** The lines of a page of the audit log, each without its time. */
function linesIn({ text }) {
  return [
    ...text
      .split('<ul class="listing">')[1]
      .split('</ul>')[0]
      .matchAll(/<li>(.*?)<\/li>/gs),
  ].map(([, line]) =>
    line
      .replace(/<span>[^<]*UTC<\/span>/, '|')
      .replace(/<[^>]*>/g, '')
      .replace(/\s+/g, ' ')
      .trim(),
  );
}

describe('an invitation', () => {
  const ana = { email: 'ana@example.org', role: 'describer', archive: 'ejemplo' };

  test('gives a link that is stored hashed, and makes the account once', async () => {
    const { legajo, admin } = await start();
    const link = linkIn(await admin.post('/admin/accounts/new', ana));
    expect(JSON.stringify(await legajo.db('password_links'))).not.toContain(link.split('/')[2]);

    const tries = [PASSWORD, NEW_PASSWORD].map((word) => visitor(legajo).post(link, twice(word)));
    const statuses = (await Promise.all(tries)).map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([303, 404]);
    expect(await logsIn(legajo, ana.email, statuses[0] === 303 ? PASSWORD : NEW_PASSWORD)).toBe(
      true,
    );
    expect(await findUserByEmail(legajo.db, ana.email)).toMatchObject({
      role: 'describer',
      archiveIds: ['ejemplo'],
      state: 'active',
    });
  });

  test('outlives a look and a refused password, but not a week or a newer link', async () => {
    const { legajo, admin } = await start();
    const first = linkIn(await admin.post('/admin/accounts/new', ana));
    const guest = visitor(legajo);
    expect(problemIn(await guest.post(first, twice('short')))).toMatch(/at least 10/);
    expect(problemIn(await guest.post(first, { password: PASSWORD }))).toMatch(/both times/);
    legajo.clock.offsetMs = 167 * HOUR;
    await guest.get(first).expect(200);
    legajo.clock.offsetMs = 169 * HOUR;
    await guest.get(first).expect(404);

    legajo.clock.offsetMs = 0;
    const account = await findUserByEmail(legajo.db, ana.email);
    const second = linkIn(await admin.post(`${pathOf(account)}/link`));
    await guest.get(first).expect(404);
    await guest.get(second).expect(200);
  });

  test('that is refused says why, and keeps what was typed', async () => {
    const { legajo, admin } = await start();
    for (const [fields, reason] of [
      [{ email: 'ADMIN@example.org' }, /account for admin@example.org already/],
      [{ email: 'ana@example.org,eva' }, /not an email address/],
      [{ email: 'eva<ana@example.org>' }, /not an email address/],
      [{ role: 'owner' }, /Choose a role/],
      [{ role: 'administrator' }, /Only an archivist or a describer/],
      [{ archive: 'nowhere' }, /no archive “nowhere”/],
    ]) {
      const reply = await admin.post('/admin/accounts/new', { ...ana, name: 'Ana', ...fields });
      expect([reply.status, problemIn(reply)]).toEqual([422, expect.stringMatching(reason)]);
      expect(reply.text).toContain('value="Ana"');
    }
    expect(await legajo.db('users')).toHaveLength(1);
  });
});

test.each([
  [{ name: 'Eva' }, true],
  [{ role: 'describer' }, false],
  [{ archive: 'ejemplo' }, false],
  [{ email: 'other@example.org' }, false],
])('after a change of %j, sessions and links go on: %s', async (change, goOn) => {
  const { legajo, admin } = await start();
  const ana = await member(legajo, 'archivist');
  const link = linkIn(await admin.post(`${pathOf(ana.user)}/link`));
  expect((await admin.post(pathOf(ana.user), formOf(ana.user, change))).status).toBe(303);
  expect([await isLoggedIn(ana), (await ana.get(link)).ok]).toEqual([goOn, goOn]);
});

test('a disabled account has no way in, and its old sessions stay ended once it is enabled', async () => {
  const { legajo, admin } = await start();
  const ana = await member(legajo, 'archivist');
  const [path, { email }] = [pathOf(ana.user), ana.user];
  const link = linkIn(await admin.post(`${path}/link`));

  await admin.post(`${path}/disable`);
  expect(await logsIn(legajo, email, PASSWORD)).toBe(false);
  expect(problemIn(await admin.post(`${path}/link`))).toMatch(/can have no link/);
  expect(problemIn(await admin.post(`${path}/approve`))).toMatch(/state has changed/);

  await admin.post(`${path}/enable`);
  await ana.get(link).expect(404);
  expect([await isLoggedIn(ana), await logsIn(legajo, email, PASSWORD)]).toEqual([false, true]);
});

test('a password checked just before it was replaced opens no session', async () => {
  const { legajo, admin } = await start();
  const login = { email: admin.user.email, password: PASSWORD, address: '' };
  const proven = await authenticate(legajo.services, login);
  await setPassword(legajo.db, admin.user.id, NEW_PASSWORD);
  const late = sessionOf(legajo, proven);
  await expect(late).rejects.toThrow('is wrong');
});

describe('the last administrator', () => {
  test('cannot be demoted, disabled or deleted while the others cannot log in', async () => {
    const { legajo, admin } = await start();
    await inviteUser(legajo.db, { email: 'invited@example.org', role: 'administrator' });
    await disableAccount(legajo.db, (await member(legajo, 'administrator')).user.id);

    for (const action of ['', '/disable', '/delete']) {
      const form = formOf(admin.user, { role: 'archivist' });
      expect(problemIn(await admin.post(pathOf(admin.user) + action, form))).toMatch(/last admin/);
    }
    expect(await findUser(legajo.db, admin.user.id)).toEqual(admin.user);
  });

  test('remains when all are removed at once', async () => {
    const { legajo, admin } = await start(startAlone);
    const ids = [admin.user.id];
    for (const name of 'abcde') ids.push((await member(legajo, 'administrator', name)).user.id);
    // Slow commits: without turns, each would still see the others in place.
    await legajo.db.raw(`
      create function dawdle() returns trigger language plpgsql
        as 'begin perform pg_sleep(0.05); return null; end';
      create constraint trigger dawdle after update or delete on users
        initially deferred for each row execute function dawdle()`);

    const removals = ids.map((id) =>
      id % 2 ? disableAccount(legajo.db, id) : deleteAccount(legajo.db, id, []),
    );
    const refused = (await Promise.allSettled(removals)).filter(({ reason }) => reason);
    expect(refused).toMatchObject([{ reason: { key: 'accounts.lastAdministrator' } }]);
    expect(await legajo.db('users').where({ state: 'active' })).toHaveLength(1);
  });

  test('may step down once there is another, and stays logged in', async () => {
    const { legajo, admin } = await start();
    await member(legajo, 'administrator');
    await admin.post(pathOf(admin.user), formOf(admin.user, { role: 'archivist' }));
    await admin.get('/admin').expect(200);
    await admin.get('/admin/accounts').expect(403);
  });
});

test('the list puts those who wait first, and is filtered and paged', async () => {
  const { legajo, admin } = await start();
  const readers = Array.from({ length: 60 }, (_, n) => ({
    email: `reader${n + 10}@example.org`,
    role: 'researcher',
    state: n === 30 ? 'unapproved' : 'active',
  }));
  await legajo.db('users').insert(readers);
  const listed = async (query) =>
    (await admin.get(`/admin/accounts?${query}`)).text.match(/(?<=accounts\/\d+">)\w+/g) ?? [];

  expect((await listed('')).slice(0, 3)).toEqual(['reader40', 'admin', 'reader10']);
  expect(await listed('page=2')).toHaveLength(11);
  expect(await listed('q=READER4&state=active')).toHaveLength(9);
  expect(await listed('role=administrator')).toEqual(['admin']);
  expect(await listed('q=%25')).toEqual([]);
});

describe('the audit log', () => {
  test('says who changed what, and names staff after they have gone', async () => {
    const { legajo, admin } = await start();
    const eva = await member(legajo, 'administrator', 'eva');
    await eva.post('/admin/harvesters/new', { name: '<b>Portal</b>', key: 'on' });
    await eva.post('/admin/harvesters/new', { name: '' });
    await eva.post('/account', { name: 'Eva' });
    await eva.post('/logout');
    await admin.post(
      pathOf(eva.user),
      formOf(eva.user, { name: 'Eva', role: 'archivist', archive: 'ejemplo' }),
    );
    await admin.post(`${pathOf(eva.user)}/delete`);

    expect(linesIn(await admin.get('/admin/audit'))).toEqual([
      'Deleted an account: eva@example.org | admin@example.org',
      'Limited an account to Archivo de Ejemplo: eva@example.org | admin@example.org',
      'Gave the role of archivist: eva@example.org | admin@example.org',
      'Gave a harvester a new key: &lt;b&gt;Portal&lt;/b&gt; | eva@example.org',
      'Registered a harvester: &lt;b&gt;Portal&lt;/b&gt; | eva@example.org',
    ]);
  });

  test('is filtered by who, what, area and day, and paged both ways', async () => {
    const { legajo, admin } = await start();
    const { user: eva } = await member(legajo, 'archivist', 'eva');
    for (let day = 1; day <= 120; day++) {
      const now = () => new Date(Date.UTC(2024, 0, day, 23, 59));
      await recordDeed(
        { db: legajo.db, now },
        {
          actor: day % 2 ? eva : 'command',
          action: day % 10 ? 'audit.sources.saved' : 'archives.done.saved',
          subject: { name: `Day ${day}` },
        },
      );
    }
    const daysIn = (page) => linesIn(page).map((line) => Number(/Day (\d+)/.exec(line)[1]));
    const days = async (query) => daysIn(await admin.get(`/admin/audit?${query}`));
    expect(await days('from=2024-01-02&until=2024-01-04')).toEqual([4, 3, 2]);
    expect(await days('actor=EVA&subject=day+2')).toEqual([29, 27, 25, 23, 21]);
    expect(await days('area=holdings&until=2024-01-31')).toEqual([30, 20, 10]);
    expect(await days('area=harvesting&from=2024-04-28')).toEqual([119]);
    for (const day of ['2024-02-30', '2024-02', '0000-01-01', 'yesterday']) {
      expect(problemIn(await admin.get(`/admin/audit?from=${day}`))).toMatch(/not a date/);
    }

    const link = ({ text }, rel) =>
      new RegExp(`href="([^"]+)" rel="${rel}"`).exec(text)?.[1].replaceAll('&amp;', '&');
    const first = await admin.get(`/admin/audit?account=${eva.id}`);
    const second = await admin.get(link(first, 'next'));
    const back = await admin.get(link(second, 'prev'));
    expect(daysIn(second)).toEqual([19, 17, 15, 13, 11, 9, 7, 5, 3, 1]);
    expect(daysIn(back)).toEqual(daysIn(first));
    expect([link(second, 'next'), link(back, 'prev')]).toEqual([undefined, undefined]);
  });
});

describe('the admin menu', () => {
  test('has a group for every entry', () => {
    const features = Object.values(MENU_GROUPS).flat();
    const labels = ROUTES.flatMap(({ menu }) => menu ?? []);
    expect(labels.filter((label) => !features.includes(label.split('.')[0]))).toEqual([]);
  });

  test('and the first page lead only to what the visitor may open', async () => {
    const { legajo, admin } = await start();
    const staff = [
      admin,
      await member(legajo, 'describer'),
      await member(legajo, 'archivist', 'limited', { archiveIds: ['ejemplo'] }),
    ];
    for (const client of staff) {
      const { text } = await client.get('/admin');
      for (const path of new Set(text.match(/(?<=href=")\/admin[^"]*/g))) {
        expect([path, (await client.get(path)).status]).toEqual([path, 200]);
      }
    }
  });
});

test('the first page ticks off the first steps, and shows reviews to those who can do them', async () => {
  const { legajo, admin } = await start(startAlone);
  const home = async (client) => (await client.get('/admin')).text;
  const done = async () => (await home(admin)).match(/\w[\w ]+(?=\s+<span class="status">Done)/g);
  expect(await done()).toBeNull();
  expect((await admin.get('/')).text).toMatch(/Nothing is public yet.*Add and publish/s);

  const editor = { name: 'Eva', mayPublish: true, archiveIds: null };
  const description = { title: 'Fondo', archive: 'Otro Archivo' };
  const id = await createUnit(legajo.db, editor, { parentId: null }, { description }, 'review');
  const staff = [
    await member(legajo, 'archivist'),
    await member(legajo, 'archivist', 'limited', { archiveIds: ['ejemplo'] }),
    await member(legajo, 'describer'),
  ];
  const pages = await Promise.all(staff.map(home));
  expect(pages.map((page) => page.includes('awaits review'))).toEqual([true, false, false]);
  expect(await done()).toEqual(['Add your holdings', 'Invite your colleagues']);

  await setStatus(legajo.db, editor, id, { status: 'published', isWhole: true });
  expect(await done()).toContain('Publish');
  const repository = { name: 'Legajo', adminEmails: 'a@example.org', identifier: 'archivo.org' };
  await admin.post('/admin/repository', repository);
  expect(await done()).toContain('Choose the domain name in your identifiers');
  await admin.post('/admin/first-steps');
  expect(await home(admin)).toMatch(/Nothing is waiting.*<summary>First steps/s);
});

test('a newcomer is told why to log in, and that a fonds names no archive', async () => {
  const { legajo, admin } = await start();
  expect((await legajo.http.get('/login?next=/space')).text).toContain('With an account you can');
  const warned = [];
  for (const archive of ['', 'Archivo de Ejemplo']) {
    const { headers } = await admin.post('/admin/descriptions/new', { title: 'Fondo', archive });
    warned.push((await admin.get(headers.location)).text.includes('It names no archive'));
  }
  expect(warned).toEqual([true, false]);
});

test('commands limit a new account to archives by name, and replace a password', async () => {
  const { legajo, admin } = await start();
  await legajo.db('archives').insert({ id: 'otro-archivo', name: 'Otro Archivo' });
  const user = (...args) => runCommand(['user', ...args], legajo.settings, `${NEW_PASSWORD}\n`);
  const add = [
    'add',
    'ana@example.org',
    '--role',
    'describer',
    '--archive',
    'ejemplo',
    '--archive',
  ];

  expect(await user(...add, 'Otra')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('“Otra”'),
  });
  expect((await user(...add, 'OTRO archivo')).stdout).toBe(
    'Created ana@example.org as describer, limited to Archivo de Ejemplo; Otro Archivo.\n',
  );
  expect(linesIn(await admin.get('/admin/audit'))[1]).toBe(
    'Created a describer’s account: ana@example.org | A command on the server',
  );

  expect((await user('password', admin.user.email)).status).toBe(0);
  expect(await isLoggedIn(admin)).toBe(false);
  expect(await logsIn(legajo, admin.user.email, NEW_PASSWORD)).toBe(true);
});
