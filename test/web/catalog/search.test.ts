import { parse } from 'csv-parse/sync';
import { childElements, textAt } from '../../../src/xml/element.js';
import { ead } from '../../support/ead.js';
import { type Legajo, startLegajo } from '../../support/legajo.js';
import { parseXml } from '../../support/oai.js';
import { idsOf, linksIn, linkTo, loadCatalogue, scope, textIn } from './catalogue.js';

let legajo: Legajo;
let ids: Record<string, string>;
const page = async (path: string) => (await legajo.http.get(path).expect(200)).text;
const xml = async (path: string) => parseXml(await (await fetch(new URL(path, legajo.url))).text());

beforeAll(async () => {
  legajo = await startLegajo();
  await loadCatalogue(legajo);
  const children = [
    ...Array.from({ length: 45 }, (_, n) => `Padrón ${n + 1}`),
    { title: '=SUM(A1) &lt;b&gt;hostil&lt;/b&gt;', body: scope('&lt;i&gt;hostil, "sí"') },
  ];
  await legajo.importXml(ead({ title: 'Concejo', children }));
  ids = await idsOf(legajo);
});
afterAll(() => legajo.close());

test('a hit shows its marked excerpt, dates, level, archive and ancestors from the fonds down', async () => {
  const [hit] = /<ol class="results">.*?<\/ol>/s.exec(await page('/search?q=tabacos'));
  expect(hit).toContain('Cargo y data del <mark>tabaco</mark>, con');
  expect(textIn(hit)).toContain('File 7 1780-1790');
  expect(linksIn(hit)).toEqual([
    ['Cuentas', `/descriptions/${ids.Cuentas}`],
    ['Archivo del Oriente', '/archives/archivo-del-oriente'],
    ['Gobernación de Cumaná', `/descriptions/${ids['Gobernación de Cumaná']}`],
    ['Real Hacienda', `/descriptions/${ids['Real Hacienda']}`],
  ]);
});

test('markup in a description or a query stays text', async () => {
  const html = await page(`/search?q=${encodeURIComponent('"<b>hostil')}`);
  expect(html).toContain('<mark>b&gt;hostil</mark>');
  expect(html).not.toMatch(/<[bi]>/);
});

test('following Next keeps the search and shows each result once', async () => {
  const seen = [];
  for (let path = '/search?q=padron&sort=title'; path;) {
    const html = await page(path);
    seen.push(...linksIn(html).flatMap(([text]) => (text.startsWith('Padrón') ? text : [])));
    path = linkTo(html, 'Next');
  }
  expect(seen).toEqual(Array.from({ length: 45 }, (_, n) => `Padrón ${n + 1}`));
  expect(await page('/search?q=padron&page=9')).toContain('The results end before this page');
});

test('results group by fonds and by archive, with a link to the rest of each group', async () => {
  const byFonds = await page('/search?q=padron+OR+cuentas&group=fonds');
  const headings = (html: string) =>
    [...html.matchAll(/<h3.*?<\/h3>/gs)].map(([heading]) => textIn(heading)).sort();
  expect(headings(byFonds)).toEqual([
    'Concejo 45 descriptions',
    'Gobernación de Cumaná One description',
    'Harbour Board One description',
  ]);
  expect(await page(linkTo(byFonds, 'All the results in this fonds'))).toContain('45 descriptions');
  expect(headings(await page('/search?q=cuentas&group=archive'))).toEqual([
    'Archivo del Oriente One description',
    'Harbour Record Office One description',
  ]);
});

test.each([
  ['cumana cuemtas', 'cumana cuentas'],
  ['hacinda', 'hacienda'],
  ['"real haceinda" -tabacco', '"real hacienda" -tabacco'],
])('with no hits for %s, a spelling that has some is offered', async (typed, meant) => {
  const html = await page(`/search?${new URLSearchParams({ q: typed })}`);
  const [[, href]] = linksIn(/<p class="suggestion">.*?<\/p>/s.exec(html)[0]);
  expect(new URL(href, legajo.url).searchParams.get('q')).toBe(meant);
});

test('a slip and a wrong filter together are both mended', async () => {
  expect(linkTo(await page('/search?q=hacinda&level=item'), 'hacienda')).toBe('/search?q=hacienda');
});

test('no spelling is offered that would find nothing either', async () => {
  expect(await page('/search?q=hacinda+puerto')).not.toContain('Did you mean');
});

test('with no hits, only the filter that is to blame is offered for dropping', async () => {
  const html = await page('/search?q=tabaco&level=item&language=spa');
  expect(linksIn(html).filter(([text]) => text.startsWith('Search without'))).toEqual([
    ['Search without “Level: Item”', '/search?q=tabaco&language=spa'],
  ]);
  const both = await page('/search?q=tabaco&level=item&language=eng');
  expect(linkTo(both, 'Search again without the filters')).toBe('/search?q=tabaco');
});

test('a year that is none is named, and the rest of the search goes ahead', async () => {
  const html = await page('/search?q=cuentas&from=ayer');
  expect(html).toContain('“ayer” is not a year');
  expect(html).toContain('2 descriptions');
});

test('a search that was used only in part says so above its results', async () => {
  const notice = 'Only part of this search was used';
  expect(await page('/search?q=a*+b*+c*')).toContain(notice);
  expect(await page(`/search?title=${'cuentas+'.repeat(41)}`)).toContain(notice);
  expect(await page('/search?q=a*+b*')).not.toContain(notice);
});

test('a query past the limit is refused by name, and kept in the box', async () => {
  const { text } = await legajo.http.get(`/search?q=${'x'.repeat(1001)}`).expect(400);
  expect(text).toContain('LEGAJO_MAX_QUERY_LENGTH');
  expect(text).toContain(`value="${'x'.repeat(1001)}"`);
});

test('all the results download as CSV, with no cell that a spreadsheet would run', async () => {
  const download = async (path: string) => {
    const { text, headers } = await legajo.http.get(linkTo(await page(path), 'Download as CSV'));
    expect(headers['content-type']).toBe('text/csv; charset=utf-8');
    return parse(text, { bom: true, columns: true });
  };
  expect(await download('/search?q=padron')).toHaveLength(45);
  expect(await download('/search?q=hostil')).toMatchObject([
    { Title: "'=SUM(A1) <b>hostil</b>", 'Scope and content': '<i>hostil, "sí"' },
  ]);
  expect(await download('/search?q=cuentas&placeIs=Araya')).toMatchObject([
    {
      'Reference code': '7',
      'From year': '1780',
      Archive: 'Archivo del Oriente',
      'Part of': 'Gobernación de Cumaná > Real Hacienda',
      Link: `${legajo.url}/descriptions/${ids.Cuentas}`,
    },
  ]);
});

test('a search has an Atom feed, with the latest addition first', async () => {
  const feed = await xml(linkTo(await page('/search?q=cuentas'), 'Follow new results (Atom)'));
  expect(feed.namespace).toBe('http://www.w3.org/2005/Atom');
  const entries = childElements(feed, 'entry');
  expect(entries.map((entry) => textAt(entry, 'title'))).toEqual(['Cuentas del puerto', 'Cuentas']);
  expect(textAt(entries[1], 'id')).toBe(`${legajo.url}/descriptions/${ids.Cuentas}`);
  expect(textAt(feed, 'updated')).toBe(textAt(entries[0], 'updated'));
});

test('each OpenSearch template leads to results', async () => {
  expect(await page('/')).toMatch(/<link rel="search" [^>]*href="\/opensearch.xml"/);
  const urls = childElements(await xml('/opensearch.xml'), 'Url');
  expect(urls).toHaveLength(2);
  for (const { attributes } of urls) {
    const address = attributes.template.replace('{searchTerms}', 'tabaco').replace(/\{\w+\?\}/, '');
    const reply = await fetch(address);
    expect(reply.headers.get('content-type')).toContain(attributes.type);
    expect(await reply.text()).toContain(ids.Cuentas);
  }
});
