import { updateArchive } from '../../src/catalog/archives/edit.js';
import { browserPerFile, expectSoundPage, logIn } from '../support/browser.js';
import { ead } from '../support/ead.js';
import { type Legajo, startLegajo } from '../support/legajo.js';
import { idsOf, loadCatalogue } from '../web/catalog/catalogue.js';

const open = browserPerFile();
let legajo: Legajo;
let email: string;

beforeAll(async () => {
  legajo = await startLegajo();
  await loadCatalogue(legajo);
  const children = Array.from({ length: 120 }, (_, n) => ({
    title: `Ficha ${n} ${'larguísima'.repeat(n === 60 ? 12 : 0)}`,
    body: `<controlaccess><subject>Tema ${n % 9}</subject></controlaccess>`,
  }));
  await legajo.importXml(ead({ title: 'Fichero', children }));
  const archive = { id: 'archivo-del-oriente', name: 'Archivo del Oriente' };
  const profile = { city: 'Cumaná', email: 'sala@example.org', website: 'https://example.org' };
  await updateArchive(legajo.db, archive.id, { ...archive, profile, isHidden: false });
  ({ email } = await legajo.addUser());
});
afterAll(() => legajo.close());

test('a researcher goes from search to facet to description to tree to archive, without JavaScript', async () => {
  const page = await open(legajo.url);
  const heading = () => page.locator('h1').innerText();
  await page.goto('/');
  await page.getByRole('searchbox').fill('cuenta');
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { name: '2 descriptions' }).waitFor();

  await page.locator('#filters').getByRole('link', { name: 'Spanish' }).click();
  expect(await page.locator('.results h3').allInnerTexts()).toEqual(['Cuentas']);
  await page.getByRole('link', { name: 'Cuentas', exact: true }).click();
  expect(await heading()).toBe('Cuentas');

  const tree = page.getByRole('navigation', { name: 'Place in the fonds' });
  await tree.getByRole('link', { name: 'Mapa de la costa 1802', exact: true }).click();
  await tree.getByRole('link', { name: 'Gobernación de Cumaná', exact: true }).click();
  expect(await heading()).toBe('Gobernación de Cumaná');

  await page.getByRole('complementary').getByRole('link', { name: 'Archivo del Oriente' }).click();
  expect(await heading()).toBe('Archivo del Oriente');
  await page.getByRole('link', { name: 'Real Hacienda' }).click();
  await page.getByRole('searchbox', { name: 'Search within this unit' }).fill('cuentas');
  await page.keyboard.press('Enter');
  await page.getByRole('link', { name: 'Remove the filter Within: Real Hacienda' }).click();
  expect(await page.locator('.results h3').count()).toBe(2);
});

test('an advanced search is sorted, limited by years and reopened with all that was asked', async () => {
  const page = await open(legajo.url);
  await page.goto('/search/advanced');
  await page.getByLabel('Subject').fill('impuestos');
  await page.getByLabel('Within').selectOption({ label: 'Gobernación de Cumaná' });
  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByLabel('Sort by').selectOption({ label: 'Date, latest first' });
  await page.getByRole('button', { name: 'Apply' }).click();
  expect(await page.locator('.results h3').allInnerTexts()).toEqual([
    'Mapa de la costa',
    'Cuentas',
  ]);

  await page.getByLabel('To year').fill('1800');
  await page.getByRole('button', { name: 'Limit' }).click();
  expect(await page.locator('.results h3').allInnerTexts()).toEqual(['Cuentas']);
  await page.getByRole('link', { name: 'Advanced search' }).click();
  expect(await page.getByLabel('Subject').inputValue()).toBe('impuestos');
  expect(await page.getByLabel('To year').inputValue()).toBe('1800');
});

test('the administrator adds an archive and hides it, without JavaScript', async () => {
  const page = await open(legajo.url);
  await logIn(page, email);
  await page.goto('/admin/archives');
  await page.getByRole('link', { name: 'Add an archive' }).click();
  await page.getByLabel('Authorised name').fill('Archivo Parroquial');
  await page.getByLabel('Opening times').fill('Los martes');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('link', { name: 'See its public page' }).click();
  expect(await page.innerText('main')).toContain('Los martes');

  await page.goto('/admin/archives?q=parroquial');
  await page.getByRole('button', { name: 'Hide' }).click();
  expect(await page.getByRole('status').innerText()).toContain('hidden');
  await legajo.http.get('/archives/archivo-parroquial').expect(404);
});

test.each(['en', 'es'])(
  'every kind of catalogue page is accessible and fits a phone, in %s',
  async (locale) => {
    const ids = await idsOf(legajo);
    const page = await open(legajo.url, { locale, javaScriptEnabled: true });
    await logIn(page, email);
    for (const path of [
      '/',
      '/search?q=mapa&language=spa&from=1700',
      '/search?q=ficha&page=3',
      '/search?group=fonds',
      '/search?q=cuemtas&level=file',
      '/search/advanced',
      `/descriptions/${ids['Mapa de la costa']}`,
      `/descriptions/${ids['Ficha 61']}`,
      `/descriptions/${ids.Fichero}?page=2`,
      '/archives',
      '/archives/archivo-del-oriente',
      '/admin/archives',
      '/admin/archives/archivo-del-oriente/edit',
    ]) {
      expect((await page.goto(path)).status()).toBe(200);
      expect(await page.textContent('body')).not.toMatch(
        /\b(search|archives|description|home)\.[a-z]/,
      );
      await expectSoundPage(page);
    }
  },
);
