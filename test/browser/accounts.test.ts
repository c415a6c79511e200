import { readFile } from 'node:fs/promises';
import { issueLink } from '../../src/accounts/password-links.js';
import { inviteUser } from '../../src/accounts/users.js';
import { browserPerFile, expectSoundPage, logIn } from '../support/browser.js';
import { legajosPerTest, PASSWORD } from '../support/legajo.js';
import { mailboxPerFile } from '../support/mailbox.js';

const start = legajosPerTest();
const open = browserPerFile();
const mailbox = mailboxPerFile();
const MARKUP = 'Ana <b>Ruiz</b> & "Cía"';

const press = (page, name) => page.getByRole('button', { name }).click();
const follow = (page, name) => page.getByRole('link', { name }).first().click();
const news = (page) => page.getByRole('status').innerText();

async function typePassword(page) {
  await page.fill('#password', PASSWORD);
  await page.fill('#repeated', PASSWORD);
}

async function fillRegistration(page) {
  await page.goto('/login');
  await follow(page, 'Create an account');
  await page.getByLabel('Display name').fill(MARKUP);
  await page.getByLabel('Email address').fill('ana@example.org');
}

test('a visitor registers by mail, downloads their data and leaves, without JavaScript', async () => {
  const legajo = await start({ SMTP_URL: mailbox.url });
  const page = await open(legajo.url);
  await fillRegistration(page);
  await press(page, 'Register');
  expect(await news(page)).toContain('Look in your mail');

  const { to, link } = await mailbox.next();
  expect(to).toBe('ana@example.org');
  await page.goto(link);
  await typePassword(page);
  await press(page, 'Save and log in');
  expect(await news(page)).toContain('Your account is ready');

  await follow(page, 'Your account');
  expect(await page.getByLabel('Display name').inputValue()).toBe(MARKUP);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    follow(page, 'Download your data'),
  ]);
  const { account } = JSON.parse(await readFile(await download.path(), 'utf8'));
  expect(account).toMatchObject([{ name: MARKUP, role: 'researcher' }]);

  await follow(page, 'Delete your account');
  await page.getByLabel('Current password').fill(PASSWORD);
  await press(page, 'Delete for good');
  expect(await news(page)).toBe('Your account has been deleted.');
  expect(await legajo.db('users')).toEqual([]);
});

test('without mail, the administrator approves a visitor and hands a colleague a link', async () => {
  const legajo = await start();
  await legajo.db('archives').insert({ id: 'ejemplo', name: 'Archivo de Ejemplo' });
  const [guest, admin] = [await open(legajo.url), await open(legajo.url)];
  await fillRegistration(guest);
  await typePassword(guest);
  await press(guest, 'Register');

  await logIn(admin, (await legajo.addUser()).email);
  await follow(admin, 'One account awaits approval');
  expect(await admin.locator('.listing').innerText()).toContain(MARKUP);
  await press(admin, 'Approve ana@example.org');
  await logIn(guest, 'ana@example.org');
  expect(await news(guest)).toBe('You have logged in.');

  await follow(admin, 'Invite someone');
  await admin.getByLabel('Email address').fill('luis@example.org');
  await admin.getByLabel('Describer').check();
  await admin.getByLabel('Archivo de Ejemplo').check();
  await press(admin, 'Invite');
  await guest.goto(await admin.locator('pre').innerText());
  await typePassword(guest);
  await press(guest, 'Save and log in');
  expect(await guest.locator('main').innerText()).toContain('Only Archivo de Ejemplo');

  await follow(admin, 'Go to the account');
  await press(admin, 'Disable');
  await guest.reload();
  expect(await guest.locator('h1').innerText()).toBe('Log in');
  await follow(admin, 'Its lines in the audit log');
  expect(await admin.locator('.listing > li').allInnerTexts()).toEqual(
    ['Disabled', 'Accepted', 'Limited', 'Invited'].map((deed) => expect.stringContaining(deed)),
  );
});

// The two languages share their markup, and Spanish has the longer words.
test('the pages of accounts are accessible and fit a phone', async () => {
  const legajo = await start({ SMTP_URL: mailbox.url });
  await legajo.db('archives').insert({ id: 'ejemplo', name: 'Archivo de Ejemplo' });
  const email = 'a.rather.long.address@archivo.historico.example.org';
  const invited = await inviteUser(legajo.db, { email, name: MARKUP, role: 'describer' });
  await legajo.db('users').insert({ email: `b${email}`, role: 'researcher', state: 'unapproved' });
  const link = `/password/${await issueLink(legajo.services, invited, 'invitation')}`;
  const page = await open(legajo.url, { locale: 'es', javaScriptEnabled: true });
  async function check(...paths) {
    for (const path of paths) {
      await page.goto(path);
      await expectSoundPage(page);
    }
  }

  await check('/register', '/password', link, '/password/spent');
  await logIn(page, (await legajo.addUser('researcher')).email);
  await check('/account', '/account/delete');
  await logIn(page, (await legajo.addUser()).email);
  const account = `/admin/accounts/${invited.id}`;
  await check('/admin/accounts', '/admin/accounts/new', `${account}/delete`, account);
  await press(page, 'Crear un enlace');
  await page.waitForURL('**/link');
  await expectSoundPage(page);
  await check('/admin/audit');
});
