import { browserPerFile, expectSoundPage } from '../support/browser.js';
import { issueSetupToken } from '../../src/accounts/setup.js';
import { legajosPerTest, PASSWORD } from '../support/legajo.js';

const start = legajosPerTest();
const open = browserPerFile();

test('a newcomer creates the administrator, logs out and logs in again, without JavaScript', async () => {
  const legajo = await start();
  const page = await open(legajo.url);
  await page.goto(`/setup/${await issueSetupToken(legajo.db)}`);
  await page.getByLabel('Name of this catalogue').fill('Archivo de <Ejemplo>');
  await page.getByLabel('Email address').fill('ana@example.org');
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Create the administrator' }).click();
  expect(await page.getByRole('status').innerText()).toContain('has been created');
  expect(await page.title()).toBe('Administration · Archivo de <Ejemplo>');

  await page.getByRole('button', { name: 'Log out' }).click();
  await page.goto('/admin');
  await page.getByLabel('Email address').fill('ana@example.org');
  await page.getByLabel('Password').fill('not the password');
  await page.getByRole('button', { name: 'Log in' }).click();
  expect(await page.getByRole('alert').innerText()).toContain('is wrong');
  expect(await page.getByLabel('Email address').inputValue()).toBe('ana@example.org');

  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Log in' }).click();
  expect(await page.locator('h1').innerText()).toBe('Administration');
});

test.each(['en', 'es'])(
  'the account pages are accessible and fit a phone, in %s',
  async (locale) => {
    const legajo = await start();
    const page = await open(legajo.url, { locale, javaScriptEnabled: true });
    for (const path of ['/login', '/nowhere', `/setup/${await issueSetupToken(legajo.db)}`]) {
      await page.goto(path);
      expect(await page.getAttribute('html', 'lang')).toBe(locale);
      await expectSoundPage(page);
    }

    await page.fill('#email', 'ana@example.org');
    await page.fill('#password', PASSWORD);
    await page.click('main button');
    await page.waitForURL('**/admin');
    await expectSoundPage(page);
  },
);
