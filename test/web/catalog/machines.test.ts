import { Ajv2020 } from 'ajv/dist/2020.js';
import { readFileSync } from 'node:fs';
import { FACETS, FIELDS, SORTS } from '../../../src/catalog/search/criteria.js';
import { writeCatalog } from '../../../src/catalog/write/writer.js';
import { parametersOf } from '../../../src/web/catalog/search/parameters.js';
import { ROUTES } from '../../../src/web/routes.js';
import { type Legajo, startLegajo } from '../../support/legajo.js';
import { idsOf, loadCatalogue } from './catalogue.js';

let legajo: Legajo;
let document;

beforeAll(async () => {
  legajo = await startLegajo();
  await loadCatalogue(legajo);
  await legajo.importFiles(['samples/local']);
  document = (await legajo.http.get('/api/openapi.json').expect(200)).body;
});
afterAll(() => legajo.close());

/** The document lets later versions add keys. Here, a key that it does not declare is a fault. */
function faultsIn(body: unknown, path: string, status: number) {
  const { schema } = document.paths[path].get.responses[status].content['application/json'];
  const closed = JSON.parse(JSON.stringify(document.components), (_, value) =>
    value.properties ? { ...value, additionalProperties: false } : value,
  );
  const validate = new Ajv2020({ strict: false }).compile({ ...schema, components: closed });
  validate(body);
  return validate.errors;
}

test('the OpenAPI document holds for every kind of reply', async () => {
  const ids = await idsOf(legajo);
  await writeCatalog(legajo.db, (writer) => writer.remove([ids['Cuentas del puerto']]));
  for (const [path, address, status] of [
    ['/api/search', '/api/search?limit=1000', 200],
    ['/api/search', '/api/search?q=nothingatall', 200],
    ['/api/search', '/api/search?from=ayer', 400],
    ['/api/search', '/api/search?limit=-1', 400],
    ['/api/descriptions/{id}', `/api/descriptions/${ids.Cuentas}`, 200],
    ['/api/descriptions/{id}', '/api/descriptions/none', 404],
    ['/api/descriptions/{id}', `/api/descriptions/${ids['Cuentas del puerto']}`, 410],
  ]) {
    const { body } = await legajo.http.get(address).expect(status);
    expect([address, faultsIn(body, path, status)]).toEqual([address, null]);
  }
});

test('the OpenAPI document names every public route, parameter and element', () => {
  const routes = ROUTES.filter(
    ({ path, access }) => path.startsWith('/api/') && access === 'public',
  );
  expect(Object.keys(document.paths)).toEqual(
    routes.map(({ path }) => path.replace(/:(\w+)/g, '{$1}')),
  );

  const criteria = [
    { kind: 'words', value: 'x' },
    { kind: 'within', value: 'x' },
    { kind: 'years', from: 1, to: 2 },
    { kind: 'arrivals', after: 1, upTo: 2 },
    ...FIELDS.map((name) => ({ kind: 'field', name, value: 'x' })),
    ...FACETS.map((name) => ({ kind: 'facet', name, value: 'x' })),
  ];
  const taken = [...parametersOf({ criteria }).map(([name]) => name), 'sort', 'limit', 'offset'];
  const { parameters } = document.paths['/api/search'].get;
  expect(parameters.map(({ name }) => name).sort()).toEqual(taken.sort());
  expect(parameters.find(({ name }) => name === 'sort').schema.enum).toEqual(SORTS);

  const model = JSON.parse(readFileSync('schemas/description.schema.json', 'utf8'));
  expect(Object.keys(document.components.schemas.Description.properties)).toEqual(
    expect.arrayContaining(Object.keys(model.properties)),
  );
});

test('the API gives a slice of the results, and the total of them all', async () => {
  const read = async (query: string) => (await legajo.http.get(`/api/search?${query}`)).body;
  const all = await read('limit=1000');
  expect(await read('limit=2&offset=3')).toMatchObject({
    total: all.results.length,
    results: all.results.slice(3, 5),
    hasMore: true,
  });
});

test('robots.txt leads to sitemaps that list every description and archive', async () => {
  const locations = async (address: string) =>
    [...(await (await fetch(address)).text()).matchAll(/<loc>(.*?)</g)].map(([, found]) => found);
  const { text } = await legajo.http.get('/robots.txt').expect('Content-Type', /^text\/plain/);
  expect(text).toMatch(/^Disallow: \/search$/m);

  const sitemaps = await locations(/^Sitemap: (.*)$/m.exec(text)[1]);
  const listed = (await Promise.all(sitemaps.map(locations))).flat();
  const published = (await legajo.units()).filter(({ status }) => status === 'published');
  const pages = published.flatMap(({ id, archiveId }) => [
    `/descriptions/${id}`,
    `/archives/${archiveId}`,
  ]);
  const expected = [...new Set(['/', '/archives', ...pages])].map((path) => legajo.url + path);
  expect(listed.sort()).toEqual(expected.sort());
});
