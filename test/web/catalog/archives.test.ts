import { ARCHIVE_ELEMENTS } from '../../../src/description/isdiah.js';
import { ead } from '../../support/ead.js';
import { loggedIn } from '../../support/forms.js';
import { legajosPerTest } from '../../support/legajo.js';
import { idsOf, linksIn, linkTo, loadCatalogue, searchApi, titlesFound } from './catalogue.js';

const start = legajosPerTest();
const ORIENTE = '/archives/archivo-del-oriente';

async function setUp() {
  const legajo = await start();
  await loadCatalogue(legajo);
  const page = async (path: string) => (await legajo.http.get(path).expect(200)).text;
  const directory = async (query = '') =>
    linksIn(await page(`/archives${query}`)).flatMap(([text, href]) =>
      href.startsWith('/archives/') ? text : [],
    );
  return { legajo, admin: await loggedIn(legajo), page, directory };
}

test('an archive with no records is described in full, listed and found', async () => {
  const { legajo, admin, page, directory } = await setUp();
  const profile = {
    ...Object.fromEntries(ARCHIVE_ELEMENTS.map(({ key }) => [key, `<b>${key}`])),
    city: 'Mérida',
    email: 'sala@example.org',
    website: 'andes.example.org',
  };
  await admin.post('/admin/archives/new', { name: 'Ávila Andina', ...profile });

  const html = await page('/archives/avila-andina');
  for (const value of Object.values(profile))
    expect(html).toContain(value.replace('<b>', '&lt;b&gt;'));
  expect(html).not.toMatch(/<b>|archives\.elements/);
  expect(linkTo(html, 'andes.example.org')).toBe('https://andes.example.org');
  expect(await directory()).toEqual([
    'Archivo del Oriente',
    'Ávila Andina',
    'Harbour Record Office',
  ]);
  expect(await directory('?q=merida+andi')).toEqual(['Ávila Andina']);

  await legajo.importXml(ead({ archive: 'AVILA ANDINA', title: 'Cabildo' }));
  expect(linkTo(await page('/archives/avila-andina'), 'Cabildo')).toBeDefined();
});

test('a renamed archive keeps its address and records, whose pages give its contact details', async () => {
  const { legajo, admin, page } = await setUp();
  await admin.post(`/admin${ORIENTE}/edit`, { name: 'Archivo Regional', telephone: '555 0100' });
  const description = await page(`/descriptions/${(await idsOf(legajo)).Cuentas}`);
  expect(linkTo(description, 'Archivo Regional')).toBe(ORIENTE);
  expect(description).toContain('555 0100');
  expect(linkTo(await page(ORIENTE), 'Real Hacienda')).toMatch(/^\/descriptions/);
});

test('an archive that holds only part of a fonds has a page with that part', async () => {
  const { legajo, page } = await setUp();
  await legajo.importXml(
    ead({ children: [{ title: 'Depósito', did: '<repository>Anexo</repository>' }] }),
  );
  expect(linkTo(await page('/archives/anexo'), 'Depósito')).toBeDefined();
});

test('a hidden archive has no page, link or contact details, but its descriptions stay', async () => {
  const { legajo, admin, page, directory } = await setUp();
  await admin.post(`/admin${ORIENTE}/edit`, { name: 'Archivo del Oriente', telephone: '555 0100' });
  await admin.post(`/admin${ORIENTE}/visibility`, { visibility: 'hidden' });

  await legajo.http.get(ORIENTE).expect(404);
  const description = `/descriptions/${(await idsOf(legajo)).Cuentas}`;
  for (const path of [
    '/',
    '/archives',
    '/search',
    '/search/advanced',
    '/sitemap-archives.xml',
    description,
  ]) {
    expect(await page(path)).not.toMatch(/archivo-del-oriente|555 0100/);
  }
  expect((await searchApi(legajo, 'tabaco')).facets.archive).toEqual([]);
  expect(await titlesFound(legajo, 'tabaco')).toEqual(['Cuentas']);

  await admin.post(`/admin${ORIENTE}/visibility`, { visibility: 'shown' });
  expect(await directory()).toContain('Archivo del Oriente');
});

test('a refused form says why and keeps what was typed', async () => {
  const { admin, directory } = await setUp();
  await admin.post('/admin/archives/new', { name: 'Nuevo' });
  for (const [path, fields, reason] of [
    ['/admin/archives/new', { name: ' ' }, 'Give the archive a name'],
    ['/admin/archives/new', { name: 'NUEVO' }, 'Another archive has'],
    [`/admin${ORIENTE}/edit`, { name: 'Nuevo' }, 'Another archive has'],
    ['/admin/archives/new', { name: 'Otro', email: 'nadie' }, 'not one email address'],
    ['/admin/archives/new', { name: 'Otro', website: 'javascript:alert(1)' }, 'not a web address'],
  ]) {
    const { status, text } = await admin.post(path, { history: 'Fundado en 1900', ...fields });
    expect(status).toBe(422);
    expect(text).toContain(reason);
    expect(text).toContain('Fundado en 1900');
  }
  expect(await directory()).toEqual(['Archivo del Oriente', 'Harbour Record Office', 'Nuevo']);
});

test('only the administrator changes archives', async () => {
  const { legajo } = await setUp();
  const archivist = await loggedIn(legajo, 'archivist');
  for (const path of [
    '/admin/archives/new',
    `/admin${ORIENTE}/edit`,
    `/admin${ORIENTE}/visibility`,
  ]) {
    expect((await archivist.post(path, { name: 'X', visibility: 'hidden' })).status).toBe(403);
  }
});
