import { createUnit } from '../../src/catalog/edit/save.js';
import { replicate } from '../../src/preservation/fixity/replicate.js';
import { checkWhatIsDue } from '../../src/preservation/fixity/run-check.js';
import { DAMAGES, filesIn } from '../preservation/fixity/support.js';
import { browserPerFile, expectSoundPage, logIn } from '../support/browser.js';
import { startLegajo } from '../support/legajo.js';
import { DISGUISED, PAGES, pdf, picture, wav } from '../web/objects/support.js';

const EDITOR = { name: 'Test', mayPublish: true, archiveIds: null };
const open = browserPerFile();

let legajo, email;
beforeAll(async () => {
  legajo = await startLegajo();
  ({ email } = await legajo.addUser());
});
afterAll(() => legajo.close());

async function adminPage(options = {}) {
  const page = await open(legajo.url, { javaScriptEnabled: true, ...options });
  await logIn(page, email);
  return page;
}

/** Uploads files to a new public unit, each declared to be a page. Gives the unit's path. */
async function upload(page, files) {
  const content = { description: { title: 'Plano del puerto' } };
  const id = await createUnit(legajo.db, EDITOR, { parentId: null }, content, 'published');
  await page.goto(`/admin/descriptions/${id}/objects`);
  await page.setInputFiles(
    '#files',
    files.map(([name, bytes]) => ({ name, mimeType: 'text/html', buffer: Buffer.from(bytes) })),
  );
  await page.click('form[enctype] button');
  await page.waitForSelector('.held-objects');
  return `/descriptions/${id}`;
}

test('staff upload and order objects, and a reader without JavaScript views them', async () => {
  const staff = await adminPage({ locale: 'es' });
  const path = await upload(staff, [
    ['informe.pdf', await pdf('Informe')],
    ['plano.tif', await picture(2000, 1000).tiff().toBuffer()],
    ['voz.wav', wav()],
  ]);
  await staff.fill('#title-1', 'El puerto');
  await staff.fill('#place-1', '1');
  await staff.press('#place-1', 'Enter');
  await staff.getByText('Se guardó el cambio').waitFor();
  await expectSoundPage(staff);
  await staff.goto(path);
  await expectSoundPage(staff);

  const reader = await open(legajo.url);
  await reader.goto(path);
  const image = reader.getByRole('img', { name: 'El puerto' });
  expect(await image.evaluate(({ naturalWidth }) => naturalWidth)).toBe(1600);
  const loaded = reader.waitForResponse(/informe\.pdf$/);
  await reader.getByRole('link', { name: 'Next' }).click();
  expect((await loaded).status()).toBe(200);
  await reader.getByRole('link', { name: 'Next' }).click();
  await reader.waitForSelector('audio');
  const [download] = await Promise.all([
    reader.waitForEvent('download'),
    reader.getByRole('link', { name: 'Download' }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('voz.wav');
});

test('no upload runs as a page or a script of this site', async () => {
  const page = await adminPage();
  const path = await upload(page, [...PAGES, ...DISGUISED]);
  const addresses = await page.$$eval('.held-objects a', (links) => links.map(({ href }) => href));
  const hasRun = () => page.evaluate('localStorage.ran !== undefined');

  const opened = [];
  for (const address of addresses) {
    const outcome = await page.goto(address).then(
      () => page.evaluate('document.contentType'),
      ({ message }) => (message.includes('Download is starting') ? 'saved' : message),
    );
    opened.push(outcome);
  }
  expect(opened).toEqual([
    ...PAGES.map(() => 'saved'),
    'image/gif',
    'application/pdf',
    'audio/mpeg',
  ]);

  await page.goto(path);
  for (const url of addresses) await page.addScriptTag({ url }).catch(() => undefined);
  expect(await hasRun()).toBe(false);

  // The same bytes do run when they are sent as a page, so the test can tell.
  await page.route('**/control', (route) =>
    route.fulfill({ contentType: 'text/html', body: PAGES[0][1] }),
  );
  await page.goto('/control');
  expect(await hasRun()).toBe(true);
});

test('an administrator has a damaged file repaired from its replica', async () => {
  const { services, folder } = legajo;
  services.env.replicas = [`${folder}/replica`];
  const page = await adminPage();
  await upload(page, [['acta.txt', 'Acta de la sesión']]);
  await replicate(services);
  await DAMAGES['a flipped bit']((await filesIn(`${folder}/files`))[0]);

  await page.goto('/admin/fixity');
  await page.getByRole('button', { name: 'Check and repair' }).click();
  await page.getByText('The check will begin').waitFor();
  await checkWhatIsDue(services, new AbortController().signal);
  await page.reload();
  await expectSoundPage(page);
  await page.click('tbody a');
  await page.getByText('It was restored from an intact one').waitFor();
  await expectSoundPage(page);
});
