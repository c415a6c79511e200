import { addFonds, addMember, withdraw } from '../community/support.js';
import { browserPerFile, expectSoundPage } from '../support/browser.js';
import { ead } from '../support/ead.js';
import { legajosPerTest, PASSWORD } from '../support/legajo.js';
import { mailboxPerFile } from '../support/mailbox.js';

const open = browserPerFile();
const start = legajosPerTest();
const mailbox = mailboxPerFile();

const follow = (page, name) => page.getByRole('link', { name, exact: true }).first().click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

test('a newcomer registers to save a result, saves from the tree and the page, and moves a reference', async () => {
  const legajo = await start({ SMTP_URL: mailbox.url });
  await legajo.importXml(ead({ title: 'Puerto', children: ['Carta', 'Plano'] }));
  const page = await open(legajo.url);
  await page.goto('/search?q=carta');
  await follow(page, 'Save: Carta');
  await page.click('main a[href^="/register"]');
  await page.fill('#name', 'Ana');
  await page.fill('#email', 'ana@example.org');
  await page.click('main button');
  await page.goto((await mailbox.next()).link);
  await page.fill('#password', PASSWORD);
  await page.fill('#repeated', PASSWORD);
  await page.click('main button');

  await page.getByLabel('Note').fill('Pedir copia');
  await press(page, 'Save');
  expect(page.url()).toMatch(/\/search\?q=carta#result-\w+$/);
  expect(await page.innerText('[role=status]')).toContain('saved in your space');

  await follow(page, 'Carta');
  const letter = page.url();
  await follow(page, 'Save: Plano');
  await press(page, 'Save');
  expect(page.url()).toBe(`${letter}#tree`);
  await follow(page, 'Puerto');
  await follow(page, 'Save to a topic');
  await page.getByLabel('Or a new topic').fill('Tesis');
  await press(page, 'Save');
  expect(await page.innerText('h1')).toBe('Puerto');

  await follow(page, 'Your space');
  await follow(page, 'My references');
  await follow(page, 'Annotate, copy, move or remove');
  await page.getByLabel('Topic', { exact: true }).selectOption('Tesis');
  await press(page, 'Move');
  expect(await page.locator('.results h3').allInnerTexts()).toEqual(['Plano']);
  await follow(page, 'Your space');
  await follow(page, 'Tesis');
  expect(await page.locator('.results h3').allInnerTexts()).toEqual(['Puerto', 'Carta']);
  expect(await page.innerText('.note')).toBe('Pedir copia');
});

test('every page of the space is sound, and markup in any field stays text', async () => {
  const legajo = await start({ SMTP_URL: mailbox.url });
  const markup = `"></textarea><x-y>${'w'.repeat(60)}`;
  const title = markup.replaceAll('<', '&lt;');
  const ana = await addMember(legajo, 'Ana');
  const query = new URLSearchParams({ q: markup });
  await ana.post(`/space/searches/new?${query}`, { name: markup, digest: 'yes' });
  await legajo.importXml(ead({ title, children: [title] }));
  const [{ id }] = await legajo.units();
  const gone = await addFonds(legajo, 'Retirado');
  await ana.post('/space', { name: markup, description: markup });
  for (const unit of [id, gone])
    await ana.post(`/space/save/${unit}`, { topic: '1', note: markup });
  await withdraw(legajo, gone);
  await ana.post('/space/topics/1/sharing', { shared: 'yes' });
  const { share_token: shared } = await legajo.db('topics').first();
  const { token } = await legajo.db('digests').first();

  const page = await open(legajo.url, { locale: 'es', javaScriptEnabled: true });
  await page.context().addCookies([ana.cookie]);
  for (const path of [
    ...['', '/edit', '/delete', '/citations?notes=yes'].map((end) => `/space/topics/1${end}`),
    ...['/space', `/space/save/${id}`, '/space/references/1', `/shared/${shared}`],
    ...['/space/searches', `/space/searches/new?${query}`],
  ]) {
    await page.goto(path);
    expect(await page.innerText('main')).toContain(markup);
    expect(await page.locator('x-y').count()).toBe(0);
    await expectSoundPage(page);
  }
  await page.goto(`/space/unsubscribe/${token}`);
  await expectSoundPage(page);
  await press(page, 'Darse de baja');
  expect(await page.innerText('[role=status]')).toContain('No recibirá más');
  for (const path of [`/search?${query}`, `/descriptions/${id}`]) {
    expect((await ana.get(path).expect(200)).text).not.toContain('<x-y');
  }
});
