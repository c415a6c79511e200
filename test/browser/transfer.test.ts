import { readFile } from 'node:fs/promises';
import { importTasks } from '../../src/catalog/import/jobs.js';
import { startWorker } from '../../src/platform/worker.js';
import { browserPerFile, expectSoundPage, logIn } from '../support/browser.js';
import { ead } from '../support/ead.js';
import { legajosPerTest } from '../support/legajo.js';

const start = legajosPerTest();
const open = browserPerFile();

async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent('download'), click()]);
  return readFile(await download.path());
}

test('without JavaScript, an archivist imports the template and exports the result', async () => {
  const legajo = await start();
  const { services, settings } = legajo;
  const page = await open(legajo.url);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const follow = (name) => page.getByRole('link', { name }).first().click();
  await logIn(page, (await legajo.addUser('archivist')).email);
  await page.goto('/admin/imports');
  const buffer = await downloaded(page, () => follow('download the template'));

  const worker = await startWorker(settings.DATABASE_URL, importTasks(services), services.log);
  try {
    await page.setInputFiles('#file', { name: 'inventario.csv', mimeType: 'text/csv', buffer });
    await press('Check the file');
    await press('Confirm the import');
    await page.getByText('The file has been imported.').waitFor();
  } finally {
    await worker.stop();
  }

  const [fonds, ...others] = await legajo.units();
  expect(others).toHaveLength(2);
  await follow(fonds.title);
  await follow('Export');
  await page.getByLabel('EAD3').check();
  expect(String(await downloaded(page, () => press('Download')))).toContain('MOL/01/007');
});

test.each(['en', 'es'])('the pages are accessible and fit a phone, in %s', async (locale) => {
  const legajo = await start();
  const { importUpload } = importTasks(legajo.services);
  const page = await open(legajo.url, { locale, javaScriptEnabled: true });
  const { files } = await legajo.importXml(
    ead({ children: [{ title: 'A', internal: true }, 'B'] }),
  );
  await logIn(page, (await legajo.addUser('archivist')).email);
  await page.goto(`/admin/descriptions/${files[0].id}/export`);
  await expectSoundPage(page);

  await page.goto('/admin/imports');
  await expectSoundPage(page);
  const buffer = Buffer.from(ead({ children: ['A', { title: 'C', date: '1900', code: 'C' }] }));
  const name = `${'inventario_'.repeat(8)}.xml`;
  await page.setInputFiles('#file', { name, mimeType: 'text/xml', buffer });
  await page.click('main form button');
  await page.goto('/admin/imports/1?still=yes');
  await expectSoundPage(page);

  await importUpload.run(1, new AbortController().signal);
  await page.reload();
  await page.click('main summary');
  await expectSoundPage(page);
  await page.goto('/admin/imports/1/list/created');
  await expectSoundPage(page);
});
