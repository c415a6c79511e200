import { gunzipSync, inflateSync } from 'node:zlib';
import { descendants, textOf } from '../../../src/xml/element.js';
import { fondsOf, put, rawGet } from '../../provider/support.js';
import { startLegajo } from '../../support/legajo.js';
import { askOai } from '../../support/oai.js';

const BROWSER = { Accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8' };

let legajo;
beforeAll(async () => {
  legajo = await startLegajo();
  await put(legajo, ...fondsOf(3));
});
afterAll(() => legajo.close());

test.each([
  ['gzip', 'gzip', gunzipSync],
  ['deflate', 'deflate', inflateSync],
  ['compress, gzip, identify', 'gzip', gunzipSync],
  ['gzip;q=0, identity', undefined, String],
  ['compress', undefined, String],
  [undefined, undefined, String],
])(
  'Accept-Encoding: %s gets the coding %s, however short the reply',
  async (asked, coding, decode) => {
    for (const query of ['verb=ListRecords&metadataPrefix=ead3', 'verb=junk']) {
      const { headers, body } = await rawGet(
        legajo,
        `/oai?${query}`,
        asked && { 'Accept-Encoding': asked },
      );
      expect(headers['content-encoding']).toBe(coding);
      expect(headers['content-type']).toBe('text/xml; charset=utf-8');
      expect(`${decode(body)}`).toMatch(/^<\?xml.*<\/OAI-PMH>\n$/s);
    }
  },
);

test('Identify lists the codings, but not identity', async () => {
  const { root } = await askOai(legajo, 'verb=Identify');
  expect(descendants(root, 'compression').map(textOf)).toEqual(['gzip', 'deflate']);
});

test.each([
  'verb=Identify',
  'verb=ListMetadataFormats',
  'verb=ListSets',
  'verb=ListIdentifiers&metadataPrefix=ead',
  'verb=ListRecords&metadataPrefix=oai_dc&set=a',
  'verb=ListSets&verb=ListSets',
])('a POST of %s gets what the GET does', async (query) => {
  const undated = (xml) => xml.replace(/<responseDate>[^<]+/, '');
  const { text } = await legajo.http.post('/oai').type('form').send(query).expect(200);
  expect(undated(text)).toBe(undated((await askOai(legajo, query)).xml));
});

test('a POST past the limit is refused, and told the setting', async () => {
  const { text } = await legajo.http.post('/oai').type('form').send('x'.repeat(70_000)).expect(413);
  expect(text).toContain('LEGAJO_MAX_OAI_POST_BYTES');
});

test('a browser gets a page of example requests, and none of them is wrong', async () => {
  const { text, headers } = await rawGet(legajo, '/oai', BROWSER);
  expect(headers.vary).toContain('Accept');
  const queries = [...text.matchAll(/href="\/oai\?([^"]+)" rel/g)];
  expect(queries).toHaveLength(8);
  for (const [, query] of queries) {
    const { errors } = await askOai(legajo, query.replaceAll('&amp;', '&'));
    expect(errors.filter((code) => code !== 'noRecordsMatch')).toEqual([]);
  }
  expect((await rawGet(legajo, '/oai?lang=es', BROWSER)).text).toContain('Peticiones de ejemplo');
});

test.each([
  ['/oai', {}],
  ['/oai', { Accept: '*/*' }],
  ['/oai', { Accept: 'application/xml, text/html' }],
  ['/oai?lang=es', {}],
  ['/oai?junk', BROWSER],
])('%s with %j gets badVerb', async (path, headers) => {
  expect((await rawGet(legajo, path, headers)).text).toContain('<error code="badVerb">');
});
