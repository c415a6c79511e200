import { createHash } from 'node:crypto';
import { createUnit, saveUnit } from '../../src/catalog/edit/save.js';
import { replicate } from '../../src/preservation/fixity/replicate.js';
import { checkWhatIsDue } from '../../src/preservation/fixity/run-check.js';
import { DAMAGES, filesIn } from '../preservation/fixity/support.js';
import { addAccount, sessionCookie } from '../support/accounts.js';
import { browserPerFile, expectSoundPage } from '../support/browser.js';
import { PASSWORD, startLegajo } from '../support/legajo.js';
import { listRecords } from '../support/oai.js';
import { DISGUISED, PAGES, pdf, picture, wav } from '../web/objects/support.js';

const open = browserPerFile();
const openWithViewer = browserPerFile({ showsPdfs: true });

let legajo;
beforeAll(async () => (legajo = await startLegajo()));
afterAll(() => legajo.close());

const ROOT = { name: 'Root', mayPublish: true, archiveIds: null };
const follow = (page, name) =>
  page.locator('main').getByRole('link', { name, exact: true }).first().click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const fill = (page, label, text) => page.getByLabel(label, { exact: true }).last().fill(text);

let accounts = 0;
async function openAs(role, options?, opener = open) {
  const user = await addAccount(legajo.db, { email: `${role}-${++accounts}@example.org`, role });
  const page = await opener(legajo.url, options);
  await page.context().addCookies([await sessionCookie(legajo, user)]);
  return page;
}

test('without JavaScript, a fonds is described, reviewed and published, and is in search and at /oai', async () => {
  const describer = await openAs('describer');
  await describer.goto('/admin/descriptions');
  await follow(describer, 'New fonds');
  await fill(describer, 'Title', 'Fondo Molinos del Ebro');
  await fill(describer, 'Dates', '1890-1935');
  await press(describer, 'Add another : Dates');
  await fill(describer, 'Dates', '1950');
  await fill(describer, 'Archive', 'Archivo de Prueba');
  await describer.click('summary:has-text("Access points")');
  await fill(describer, 'Subjects', 'Energía hidráulica');
  await press(describer, 'Save');
  const fondsUrl = describer.url();
  expect(await describer.innerText('.gaps')).toContain(
    'Reference code, Extent and medium, Creator.',
  );

  await follow(describer, 'Add a child');
  await fill(describer, 'Title', 'Correspondencia');
  await describer.keyboard.press('Enter');
  await follow(describer, 'Add a child');
  await fill(describer, 'Title', 'Carta sobre el azud');
  await describer.getByLabel('Level of description', { exact: true }).selectOption('Item');
  await describer.click('summary:has-text("Access points")');
  await fill(describer, 'Subjects', 'hidraul');
  await press(describer, 'Look for terms in use : Subjects');
  await press(describer, 'Energía hidráulica');
  await press(describer, 'Save');

  await describer.goto(fondsUrl);
  await follow(describer, 'Send for review…');
  await fill(describer, 'Comment (optional)', 'Lista para revisar');
  await press(describer, 'Send for review');
  expect(await describer.getByText('Publish', { exact: true }).count()).toBe(0);
  expect(await listRecords(legajo)).toEqual([]);

  const archivist = await openAs('archivist');
  await archivist.goto('/admin/review');
  expect(await archivist.innerText('.listing')).toContain('Lista para revisar');
  await follow(archivist, 'Fondo Molinos del Ebro');
  await follow(archivist, 'Publish…');
  expect(await archivist.getByLabel('Also the 2 descriptions within it').isChecked()).toBe(true);
  await press(archivist, 'Publish');

  const reader = await open(legajo.url);
  await reader.goto('/search?q=azud');
  await follow(reader, 'Carta sobre el azud');
  expect(await reader.innerText('main')).toMatch(
    /Molinos del Ebro.*Correspondencia.*Energía hidráulica/s,
  );
  const units = await legajo.units();
  expect(units.map(({ level }) => level)).toEqual(['fonds', 'series', 'item']);
  expect(units[0].dates.map(({ end }) => end)).toEqual(['1935', '1950']);
  const served = (await listRecords(legajo)).map(({ id }) => id);
  expect(served.sort()).toEqual(units.map(({ id }) => id).sort());
});

test('with JavaScript and in Spanish, a unit is edited through a lost session and a conflict, moved, deleted and restored', async () => {
  const add = (parentId, description) => createUnit(legajo.db, ROOT, { parentId }, { description });
  const fonds = await add(null, { title: 'Fondo' });
  const item = await add(fonds, { title: 'Carta' });
  await add(fonds, { title: 'Serie' });
  const page = await openAs('archivist', { locale: 'es', javaScriptEnabled: true });
  await page.goto(`/admin/descriptions/${item}/edit`);
  await add(null, { title: 'Otro', places: ['Cádiz'] });
  await page.click('summary:has-text("Puntos de acceso")');
  await fill(page, 'Lugares', 'cadi');
  await page.waitForSelector('#offers-places option[value="Cádiz"]', { state: 'attached' });
  await press(page, 'Añadir más : Lugares');
  await page.keyboard.type('Cádiz');
  await page.getByRole('button', { name: 'Quitar esta línea de Lugares' }).first().click();
  await fill(page, 'Título', 'Carta mía');
  await saveUnit(legajo.db, ROOT, item, () => ({ description: { title: 'Carta suya' } }));
  await page.context().clearCookies({ name: /session/ });
  await press(page, 'Guardar');
  await page.fill('#held-email', (await legajo.addUser('archivist')).email);
  await page.fill('#held-password', PASSWORD);
  await expectSoundPage(page);
  await press(page, 'Iniciar sesión y enviarlo');
  expect(await page.innerText('.theirs')).toContain('Carta suya');
  await expectSoundPage(page);
  await press(page, 'Guardar');

  await follow(page, 'Historial');
  await follow(page, 'Versión 3');
  expect(await page.locator('ins').allInnerTexts()).toEqual(['mía', 'Cádiz']);
  await expectSoundPage(page);
  await follow(page, 'Fondo');
  await press(page, 'Bajar: Carta mía');
  expect(await page.locator('#contents li a').allInnerTexts()).toEqual(['Serie', 'Carta mía']);
  await expectSoundPage(page);

  await follow(page, 'Carta mía');
  await follow(page, 'Mover o reordenar');
  await expectSoundPage(page);
  await follow(page, 'Serie');
  await press(page, 'Moverla aquí');
  await follow(page, 'Serie');
  await follow(page, 'Eliminar');
  await press(page, 'Eliminar 2 descripciones');
  await page.goto('/admin/descriptions/deleted');
  await press(page, 'Restaurar Serie');
  expect(await page.innerText('#contents')).toContain('Carta mía');
});

/** Uploads files to a new public unit, each declared to be a page. Gives the unit's path. */
async function upload(page, files) {
  const content = { description: { title: 'Plano del puerto' } };
  const id = await createUnit(legajo.db, ROOT, { parentId: null }, content, 'published');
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
  const staff = await openAs('archivist', { locale: 'es', javaScriptEnabled: true });
  const path = await upload(staff, [
    ['informe.pdf', await pdf('Informe')],
    ['plano.tif', await picture(2000, 200).tiff().toBuffer()],
    ['voz.wav', wav()],
  ]);
  await staff.fill('#title-1', 'El puerto');
  await staff.fill('#place-1', '1');
  await staff.press('#place-1', 'Enter');
  await staff.getByText('Se guardó el cambio').waitFor();
  await expectSoundPage(staff);
  await staff.goto(path);
  await expectSoundPage(staff);

  const reader = await openWithViewer(legajo.url);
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
  const page = await openAs('administrator', { javaScriptEnabled: true }, openWithViewer);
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
  const page = await openAs('administrator', { javaScriptEnabled: true });
  await upload(page, [['acta.txt', 'Acta de la sesión']]);
  await replicate(services);
  const sha256 = createHash('sha256').update('Acta de la sesión').digest('hex');
  const stored = await filesIn(`${folder}/files`);
  await DAMAGES['a flipped bit'](stored.find((file) => file.endsWith(sha256)));

  await page.goto('/admin/fixity');
  await page.getByRole('button', { name: 'Check and repair' }).click();
  await page.getByText('The check will begin').waitFor();
  await checkWhatIsDue(services, new AbortController().signal);
  await page.reload();
  await expectSoundPage(page);
  await page.click('tbody a');
  await page.getByText('It was restored from an intact one').waitFor();
  expect(await page.getByRole('link', { name: 'acta.txt' }).count()).toBe(1);
  await expectSoundPage(page);
});
