import sharp from 'sharp';
import { saveBoard } from '../../src/community/forum/boards.js';
import { dayOf } from '../../src/community/news/read.js';
import { addMember, addThread } from '../community/support.js';
import { browserPerFile, expectSoundPage } from '../support/browser.js';
import { legajosPerTest } from '../support/legajo.js';

const open = browserPerFile();
const start = legajosPerTest();
const DAY_MS = 86_400_000;

async function openAs(legajo, member, options = {}) {
  const page = await open(legajo.url, options);
  await page.context().addCookies([member.cookie]);
  return page;
}

const follow = (page, name) => page.getByRole('link', { name, exact: true }).first().click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

test('a news item is previewed and saved, appears on its first day and expires after its last', async () => {
  const legajo = await start();
  const admin = await openAs(legajo, await addMember(legajo, 'Ada', 'administrator'));
  const inDays = (days) => dayOf(new Date(Date.now() + days * DAY_MS));
  await admin.goto('/admin/news/new');
  await admin.getByLabel('Title').fill('Cierre por obras');
  await admin.getByLabel('Text').fill('La sala cierra **dos días**.');
  await admin.getByLabel('First day shown').fill(inDays(2));
  await admin.getByLabel('Last day shown').fill(inDays(4));
  await press(admin, 'Preview');
  expect(await admin.innerText('.preview strong')).toBe('dos días');
  await press(admin, 'Save');
  expect(await admin.innerText('tbody')).toMatch(/Cierre por obras\s+Scheduled/);

  const page = await open(legajo.url);
  await page.goto('/');
  expect(await page.innerText('main')).not.toContain('Cierre');
  legajo.clock.offsetMs = 3 * DAY_MS;
  await page.reload();
  await follow(page, 'Cierre por obras');
  expect(await page.innerText('.written')).toBe('La sala cierra dos días.');
  legajo.clock.offsetMs = 5 * DAY_MS;
  expect((await page.reload()).status()).toBe(404);
  await follow(page, 'News');
  expect(await page.innerText('main')).toContain('There is no news at present');
});

test('a post is written, reported by another researcher and hidden by a moderator', async () => {
  const legajo = await start();
  const ana = await openAs(legajo, await addMember(legajo, 'Ana'));
  await ana.goto('/forum');
  await follow(ana, 'Start a thread');
  await ana.getByLabel('Title').fill('Padrones');
  await ana.getByLabel('Message').fill('¿Dónde están?');
  await press(ana, 'Post');
  expect(await ana.getByRole('status').innerText()).toBe('Your post is published.');

  const beto = await openAs(legajo, await addMember(legajo, 'Beto'));
  await beto.goto(ana.url());
  await beto.getByLabel('Your reply').fill('Compre relojes en https://relojes.example');
  await press(beto, 'Post');
  expect(await beto.getAttribute('.post:target .written a', 'rel')).toContain('nofollow');

  await ana.reload();
  await follow(ana, 'Report');
  await ana.getByLabel('Reason').fill('Publicidad');
  await press(ana, 'Report');

  const moderator = await openAs(legajo, await addMember(legajo, 'Marta', 'moderator'));
  await moderator.goto('/forum');
  await follow(moderator, 'Reports (1)');
  expect(await moderator.innerText('.post')).toMatch(
    /Compre relojes[^]*Publicidad\s+Reported by Ana/,
  );
  await press(moderator, 'Hide the post');
  await follow(moderator, 'Moderation log');
  expect(await moderator.innerText('.listing')).toMatch(/Hid a post · Padrones\s+Marta/);

  await ana.reload();
  expect(await ana.locator('.written').allInnerTexts()).toEqual(['¿Dónde están?']);
});

test('every page is sound, and markup in any field stays text', async () => {
  const markup = `"'></textarea></title><x-y>${'z'.repeat(60)}`;
  const body = `${markup}\n\n# ${markup}\n\n${'> '.repeat(30)}[](https://a.example)\n\n    ${markup}`;
  const legajo = await start();
  await legajo.importXml(`<ead><archdesc level="fonds"><did>
    <unittitle><![CDATA[${markup}]]></unittitle></did></archdesc></ead>`);
  const [{ id: unitId }] = await legajo.units();
  const admin = await addMember(legajo, markup, 'administrator');
  const member = await addMember(legajo, markup);
  await admin.post('/admin/portal', { name: markup, 'welcome-es': body });
  const logo = sharp({ create: { width: 900, height: 60, channels: 3, background: 'red' } });
  await admin.upload('/admin/portal/logo', [['logo', 'logo.png', await logo.png().toBuffer()]]);
  await admin.post('/admin/portal/featured', { description: unitId });
  await admin.post('/admin/news/new', { title: markup, body });
  await saveBoard(legajo.db, { name: markup, description: markup });
  await addThread(legajo, admin, { title: markup, body, unitId });
  await admin.post('/forum/threads/1/move', { board: '2' });
  await member.post('/forum/threads/1/reply', { body });
  await member.post('/forum/posts/1/report', { reason: markup });
  await admin.post('/forum/posts/2/hide', { reason: markup });
  await admin.post(`/forum/members/${member.id}/suspend`, { days: '1', reason: markup });

  const query = new URLSearchParams({ q: markup });
  const paths = [
    ...['/', '/admin/portal', `/news?${query}`, '/news/1', '/admin/news', '/admin/news/1'],
    ...['/forum', `/forum/search?${query}`, `/forum/about/${unitId}`, '/forum/threads/1'],
    ...[`/forum/new?about=${unitId}`, '/forum/posts/2/report', '/forum/reports', '/forum/log'],
    ...['/forum/members', `/forum/members/${member.id}`, '/forum/arrange', '/forum/arrange/2'],
  ];
  const page = await openAs(legajo, admin, { locale: 'es', javaScriptEnabled: true });
  for (const path of paths) {
    expect([path, (await page.goto(path)).status()]).toEqual([path, 200]);
    expect(await page.innerText('main')).toContain(
      path.includes('admin/news/') ? 'noticia' : markup,
    );
    await expectSoundPage(page);
  }
  await page.context().clearCookies();
  await page.goto('/forum/threads/1');
  await expectSoundPage(page);

  const others = [
    '/forum/boards/2',
    '/forum/posts/1/edit',
    `/descriptions/${unitId}`,
    '/news.atom',
  ];
  for (const path of [...paths, ...others]) {
    expect((await admin.get(path).buffer().expect(200)).text).not.toContain('<x-y');
  }
});
