import { createUnit, saveUnit } from '../../src/catalog/edit/save.js';
import { browserPerFile, expectSoundPage, logIn } from '../support/browser.js';
import { legajosPerTest } from '../support/legajo.js';
import { listRecords } from '../support/oai.js';

const open = browserPerFile();
const startLegajo = legajosPerTest();

const ROOT = { name: 'Root', mayPublish: true, archiveIds: null };
const follow = (page, name) =>
  page.locator('main').getByRole('link', { name, exact: true }).first().click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const fill = (page, label, text) => page.getByLabel(label, { exact: true }).last().fill(text);

async function openAs(legajo, role, options?) {
  const page = await open(legajo.url, options);
  await logIn(page, (await legajo.addUser(role)).email);
  await page.goto('/admin/descriptions');
  return page;
}

test('without JavaScript, a fonds is described, reviewed and published, and is in search and at /oai', async () => {
  const legajo = await startLegajo();
  const describer = await openAs(legajo, 'describer');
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

  const archivist = await openAs(legajo, 'archivist');
  await follow(archivist, 'Review');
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
}, 120_000);

test('with JavaScript and in Spanish, a unit is edited through a conflict, moved, deleted and restored', async () => {
  const legajo = await startLegajo();
  const add = (parentId, description) => createUnit(legajo.db, ROOT, { parentId }, { description });
  const fonds = await add(null, { title: 'Fondo' });
  const item = await add(fonds, { title: 'Carta' });
  await add(fonds, { title: 'Serie' });
  const page = await openAs(legajo, 'archivist', { locale: 'es', javaScriptEnabled: true });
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
  await press(page, 'Guardar');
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
}, 120_000);
