import { fondsOf, put, rawGet } from '../provider/support.js';
import { browserPerFile, expectSoundPage, logIn } from '../support/browser.js';
import { legajosPerTest } from '../support/legajo.js';
import { askOai, listRecords } from '../support/oai.js';

const start = legajosPerTest();
const open = browserPerFile();

async function openAdmin(options = {}) {
  const legajo = await start();
  await put(legajo, ...fondsOf(3));
  const page = await open(legajo.url, options);
  await logIn(page, (await legajo.addUser()).email);
  await page.waitForURL('**/admin');
  return { legajo, page };
}

test('an administrator describes the repository, lets one portal in and reads its usage, without JavaScript', async () => {
  const { legajo, page } = await openAdmin();
  const follow = (name) => page.getByRole('link', { name, exact: true }).first().click();
  const press = (name) => page.getByRole('button', { name }).click();
  const ask = (headers = {}) =>
    rawGet(legajo, '/oai?verb=ListRecords&metadataPrefix=mods', headers);

  await follow('Sharing');
  await page.getByLabel('Repository identifier').fill('archivo.example.org');
  await page.getByLabel('Rights').fill('CC0');
  await press('Save');
  expect(await page.getByRole('status').innerText()).toContain('has been saved');

  await follow('Harvesters');
  await page.getByLabel('Only registered harvesters').check();
  await press('Apply');
  await follow('Add a harvester');
  await page.getByLabel('Name', { exact: true }).fill('Portal <Ñ>');
  await page.getByLabel('Create a key').check();
  await press('Save');
  const key = { 'X-OAI-API-Key': await page.innerText('#key') };
  expect((await ask()).status).toBe(403);
  expect((await ask(key)).text).toContain('oai:archivo.example.org:');

  await follow('Harvesters');
  await press('Suspend');
  expect((await ask(key)).status).toBe(403);
  await follow('Portal <Ñ>');
  await page.getByLabel('Erase its contact details').check();
  await press('Remove the harvester');
  expect(await page.getByRole('status').innerText()).toContain('has been removed');

  await follow('Reports');
  expect(await page.innerText('#records tbody')).toMatch(/Portal <Ñ> \(removed\)\s+0\s+0\s+3\s/);
  const download = page.waitForEvent('download');
  await follow('Download as PDF');
  expect((await download).suggestedFilename()).toMatch(/^oai-verbs-[\d-]+\.pdf$/);
});

test.each(['en', 'es'])(
  'the provider’s pages are accessible and fit a phone, in %s',
  async (locale) => {
    const { legajo, page } = await openAdmin({ locale, javaScriptEnabled: true });
    await page.goto('/admin/harvesters/new');
    await page.fill('#name', 'Portal');
    await page.fill('#addresses', '127.0.0.1\n2001:db8::/32');
    await page.check('[name=key]');
    await expectSoundPage(page);
    await page.click('main form button');
    await page.waitForSelector('#key');
    await expectSoundPage(page);

    await listRecords(legajo);
    await askOai(legajo, `resumptionToken=${'x'.repeat(200)}`);
    const admin = ['repository', 'harvesters', 'harvesters/1', 'reports', 'requests'];
    for (const path of ['/oai', ...admin.map((name) => `/admin/${name}`)]) {
      expect((await page.goto(path)).status()).toBe(200);
      expect(await page.innerText('main')).not.toMatch(/provider\.\w/);
      await expectSoundPage(page);
    }
  },
);
