import { SAMPLE_RATES, sampleTag } from '../../../src/catalog/search/sample.js';
import { search } from '../../../src/catalog/search/search.js';
import { ead } from '../../support/ead.js';
import { type Legajo, startLegajo } from '../../support/legajo.js';
import { scope } from '../../web/catalog/catalogue.js';

const EACH = 1500;
const TOTAL = 2 * EACH + 2;
const bounds = { examined: 100, counted: 100, sampled: 2000, ranked: 30 };
let legajo: Legajo;

function find(value: string, more = {}, within = bounds) {
  const criteria = [{ kind: 'words', value }];
  return search(legajo.db, { criteria, sort: 'relevance', offset: 0, limit: 5, ...more }, within);
}

beforeAll(async () => {
  legajo = await startLegajo();
  const many = (spec) => Array.from({ length: EACH }, (_, n) => spec(n));
  await legajo.importXml(
    ead({
      children: [
        ...many((n) => ({ title: `Nota ${n}`, level: 'item', body: scope('Habla de cartas') })),
        ...many((n) => ({ title: `Cartas del legajo ${n}`, level: 'file', date: '1900' })),
        { title: 'Cartas', date: '1500' },
        { title: 'Por su signatura', code: 'CARTAS' },
      ],
    }),
  );
});
afterAll(() => legajo.close());

test('the bound on a broad search never hides a reference code or a whole title', async () => {
  const { results } = await find('cartas');
  expect(results.slice(0, 3).map(({ description }) => description.title)).toEqual([
    'Por su signatura',
    'Cartas',
    expect.stringMatching(/^Cartas del legajo/),
  ]);
});

test('a broad search estimates its counts from all its matches, and says so', async () => {
  const found = await find('cartas');
  expect(found).toMatchObject({ isEstimate: true, areFacetsEstimates: true });
  // Ids are random, and so is the sample: the margin is over six standard deviations.
  const isNear = (count: number, real: number) => Math.abs(count / real - 1) < 0.3;
  expect(isNear(found.total, TOTAL)).toBe(true);
  const levels = found.facets.level.filter(({ count }) => isNear(count, EACH));
  expect(levels.map(({ value }) => value).sort()).toEqual(['file', 'item']);
});

test('the facets of a broad search leave out no fonds', async () => {
  const { facets } = await find('-signatura');
  expect(facets.level).toContainEqual({ value: 'fonds', count: 1 });
});

test('within the bounds, the counts are exact', async () => {
  const found = await find('cartas', {}, { ...bounds, examined: 10_000, counted: 50_000 });
  expect(found).toMatchObject({ total: TOTAL, isEstimate: false, areFacetsEstimates: false });
});

test('paging through a broad search reaches every match once', async () => {
  const ids = [];
  for (let limit = 20, hasMore = true; hasMore; limit *= 2) {
    const found = await find('cartas', { offset: ids.length, limit });
    ids.push(...found.results.map(({ id }) => id));
    hasMore = found.hasMore;
  }
  expect([ids.length, new Set(ids).size]).toEqual([TOTAL, TOTAL]);
});

test('a broad search sorts all its matches', async () => {
  const { results } = await find('habla OR legajo', { sort: 'dateDescending' });
  expect(results[0].description.dates).toMatchObject([{ text: '1900' }]);
});

test('a phrase is broad when too many units have its words, and still finds only itself', async () => {
  const titled = (title, length) => Array.from({ length }, () => ({ title }));
  const children = [...titled('Orden real', 20), ...titled('Real orden', 3)];
  await legajo.importXml(ead({ title: 'Otro fondo', code: 'OTRO', eadid: 'otro', children }));
  // With each of them in every sample, each stands for 256.
  await legajo.db.raw(
    `update search_entries set words = words || ?::tsvector where words @@ '+orden'::tsquery`,
    [SAMPLE_RATES.map(sampleTag).join(' ')],
  );

  const broad = await find('"real orden"', {}, { ...bounds, counted: 10 * 256 });
  expect(broad.isEstimate).toBe(true);
  expect(broad.results.map(({ description }) => description.title)).toEqual(
    Array(3).fill('Real orden'),
  );
  const narrow = await find('"real orden"', {}, { ...bounds, counted: 30 * 256 });
  expect(narrow).toMatchObject({ total: 3, isEstimate: false });
});
