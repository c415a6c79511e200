import supertest from 'supertest';
import { writeCatalog } from '../../../src/catalog/write/writer.js';
import { openPool } from '../../../src/platform/pool.js';
import { createApp } from '../../../src/web/app.js';
import { ead } from '../../support/ead.js';
import { loggedIn } from '../../support/forms.js';
import { type Legajo, legajosPerTest, startLegajo } from '../../support/legajo.js';
import { harvestInto, idsOf, linksIn, linkTo, loadCatalogue, textIn } from './catalogue.js';

const BROWSER = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';
const start = legajosPerTest();
let legajo: Legajo;
let ids: Record<string, string>;
const page = async (path: string, server = legajo) =>
  (await server.http.get(path).expect(200)).text;
const pathOf = (title: string) => `/descriptions/${ids[title]}`;
const part = (html: string, tag: string, id: string) =>
  new RegExp(`<${tag} [^>]*id="${id}".*?</${tag}>`, 's').exec(html)?.[0] ?? '';

beforeAll(async () => {
  legajo = await startLegajo();
  await loadCatalogue(legajo);
  await legajo.importXml(
    ead({
      title: 'Fichero &lt;/script&gt;',
      body: '<dao href="javascript:alert(1)"/>',
      children: Array.from({ length: 160 }, (_, n) => `Ficha ${n + 1}`),
    }),
  );
  ids = await idsOf(legajo);
});
afterAll(() => legajo.close());

test('a description shows only the areas that it has, and says whose values it inherits', async () => {
  const [article] = /<article>.*<\/article>/s.exec(await page(pathOf('Cuentas')));
  expect([...article.matchAll(/<h2>(.*?)</g)].map(([, heading]) => heading)).toEqual([
    'Identity',
    'Context',
    'Content and structure',
    'Conditions of access and use',
    'Access points',
    'How to cite',
  ]);
  expect(textIn(article)).toContain('Acceso libre. Inherited from Gobernación de Cumaná');
  expect(await page(pathOf('Gobernación de Cumaná'))).not.toContain('Inherited from');
});

test('each access point links to a search that finds the description', async () => {
  const html = await page(pathOf('Mapa de la costa'));
  const terms = [
    'impuestos.',
    'Cartas náuticas',
    'Fidalgo, Joaquín',
    'Gobernación de Nueva Andalucía',
  ];
  for (const term of terms)
    expect(await page(linkTo(html, term))).toContain(pathOf('Mapa de la costa'));
});

test('the citation runs from the unit out to its archive and ends with its address', async () => {
  expect(textIn(await page(pathOf('Cuentas')))).toContain(
    `Cuentas, 1780-1790. 7. Gobernación de Cumaná, GC. Archivo del Oriente. ${legajo.url}${pathOf('Cuentas')}`,
  );
});

test('many children are paged, and a child’s tree shows its neighbours and links to the rest', async () => {
  const last = linkTo(await page(pathOf('Fichero </script>')), 'Last');
  expect(linksIn(part(await page(last), 'section', 'contents'))[0][0]).toBe('Ficha 151');

  const tree = part(await page(pathOf('Ficha 100')), 'nav', 'tree');
  const neighbours = [96, 97, 98, 99, 101, 102, 103, 104].map((n) => `Ficha ${n}`);
  expect(
    linksIn(tree)
      .slice(1)
      .map(([text]) => text),
  ).toEqual(['95 before…', ...neighbours, '56 more…']);
  expect(await page(linkTo(tree, '95 before…'))).toContain('>Ficha 95<');
  expect(await page(linkTo(tree, '56 more…'))).toContain('>Ficha 105<');
});

test('another site’s image loads only when the reader asks, and only on that page', async () => {
  const plain = await legajo.http.get(pathOf('Mapa de la costa'));
  expect(linkTo(plain.text, 'La costa')).toBe('https://images.example.org/costa.jpg');
  expect(plain.text).not.toContain('<img');
  expect(plain.headers['content-security-policy']).not.toContain('example.org');

  const asked = await legajo.http.get(linkTo(plain.text, 'Show the images here'));
  expect(asked.text).toContain('<img src="https://images.example.org/costa.jpg"');
  expect(asked.headers['content-security-policy']).toMatch(
    /^default-src 'self';.*;img-src 'self' https:\/\/images.example.org$/,
  );
});

test('a digital object that is no web address is not a link', async () => {
  const objects = part(await page(pathOf('Fichero </script>')), 'section', 'objects');
  expect(objects).toContain('javascript:alert(1)');
  expect(linksIn(objects)).toEqual([]);
});

test('a description has a canonical link and is a schema.org ArchiveComponent', async () => {
  const html = await page(`${pathOf('Ficha 1')}?lang=en&utm=x`);
  expect(html).toContain(`<link rel="canonical" href="${legajo.url}${pathOf('Ficha 1')}">`);
  expect(JSON.parse(/ld\+json">(.*?)<\/script>/s.exec(html)[1])).toMatchObject({
    '@context': 'https://schema.org',
    '@type': 'ArchiveComponent',
    name: 'Ficha 1',
    isPartOf: { name: 'Fichero </script>' },
    holdingArchive: { '@type': 'ArchiveOrganization', name: 'Archivo de Prueba' },
  });
});

test('the EAD download of a series imports as that series, with what it inherited', async () => {
  const reply = await fetch(`${legajo.url}${pathOf('Real Hacienda')}/ead.xml`);
  expect(reply.headers.get('content-disposition')).toMatch(/^attachment/);
  const other = await start();
  await other.importXml(await reply.text());
  expect(await other.units()).toMatchObject([
    { title: 'Real Hacienda', archive: 'Archivo del Oriente', accessConditions: 'Acceso libre.' },
    { title: 'Cuentas' },
    { title: 'Mapa de la costa' },
  ]);
});

test('a harvested description says where and when it came from, and downloads too', async () => {
  const other = await start({ LEGAJO_ALLOW_PRIVATE_ADDRESSES: '1' });
  await harvestInto(other, legajo);
  const html = await page(`/descriptions/${(await idsOf(other)).Cuentas}`, other);
  expect(html).toMatch(/Harvested from Legajo on .* UTC/);
  expect(linkTo(html, 'See it on the original site')).toBe(legajo.url + pathOf('Cuentas'));

  const read = async (text: string) => (await fetch(new URL(linkTo(html, text), other.url))).text();
  expect(await read('The original record (XML)')).toContain('Cargo y data');
  expect(await read('Dublin Core')).toContain('<dc:creator>Gobernación de Nueva Andalucía');
  expect(await read('EAD 2002')).toContain('<unittitle>Cuentas');
});

test('only archivists get a link to a harvested record as it came', async () => {
  const other = await start({ LEGAJO_ALLOW_PRIVATE_ADDRESSES: '1' });
  await harvestInto(other, legajo);
  const path = `/descriptions/${(await idsOf(other)).Cuentas}`;
  expect(await page(path, other)).not.toContain('/admin/sources/records');

  const archivist = await loggedIn(other, 'archivist');
  const link = linkTo((await archivist.get(path)).text, 'The record as it was harvested');
  expect((await archivist.get(link).expect(200)).text).toContain('Cargo y data');
});

test('a withdrawn description answers 410, and one that never was 404', async () => {
  const other = await start();
  await other.importXml(ead({ children: ['Efímero'] }));
  const id = (await idsOf(other)).Efímero;
  await writeCatalog(other.db, (writer) => writer.remove([id]));
  for (const route of [
    '/descriptions/ID',
    '/descriptions/ID/dc.xml',
    '/descriptions/ID/ead.xml',
    '/api/descriptions/ID',
  ]) {
    const { text } = await other.http.get(route.replace('ID', id)).expect(410);
    expect(text).not.toContain('Efímero');
    await other.http.get(route.replace('ID', '000000000000')).expect(404);
  }
});

test('the home page lists the ten that people consult most, and keeps nothing of who they are', async () => {
  const visit = (title: string, agent = BROWSER) =>
    legajo.http.get(pathOf(title)).set('User-Agent', agent);
  const staff = await loggedIn(legajo);
  for (let n = 1; n <= 11; n++) await visit(`Ficha ${n}`);
  await visit('Ficha 11');
  for (let n = 0; n < 3; n++) {
    await visit('Cuentas', 'Mozilla/5.0 (compatible; Googlebot/2.1)');
    await visit('Cuentas', 'curl/8.5.0');
    await visit('Cuentas').set('Sec-Purpose', 'prefetch');
    await staff.get(pathOf('Cuentas')).set('User-Agent', BROWSER);
  }

  const home = await page('/');
  const consulted = linksIn(part(home, 'section', 'consulted')).map(([text]) => text);
  expect([consulted.length, consulted[0]]).toEqual([10, 'Ficha 11']);
  expect(consulted).not.toContain('Cuentas');
  expect(Object.keys(await legajo.db('consultations').first())).toEqual(['unit_id', 'count']);
  expect(linksIn(part(home, 'section', 'recent'))[1][0]).toBe('Harbour Board');
  expect(linkTo(home, 'Archivo del Oriente')).toBe('/archives/archivo-del-oriente');
});

test('a page that is read from a replica is counted on the primary', async () => {
  const url = new URL(legajo.settings.DATABASE_URL);
  url.searchParams.set('options', '-c default_transaction_read_only=on');
  const failures = [];
  const db = openPool(url.href);
  const replica = { db, isFit: () => true, noteFailure: (error) => failures.push(error) };
  const app = await createApp(legajo.services, { replica });
  await legajo.db('consultations').delete();
  await supertest(app).get(pathOf('Cuentas')).set('User-Agent', BROWSER).expect(200);
  await app.finish();
  await db.destroy();
  expect([failures, await legajo.db('consultations').pluck('count')]).toEqual([
    [],
    [expect.anything()],
  ]);
});
