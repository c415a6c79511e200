import fc from 'fast-check';
import { encodeToken } from '../../src/provider/token.js';
import { childAt, childElements, textAt } from '../../src/xml/element.js';
import { startLegajo } from '../support/legajo.js';
import { askOai } from '../support/oai.js';
import { anyQuery } from './any-request.js';
import { fondsOf, getRecord, identifierOf, idOf, put } from './support.js';

const LIST = 'verb=ListRecords&metadataPrefix=oai_dc';

let legajo;
beforeAll(async () => {
  legajo = await startLegajo({ LEGAJO_PAGE_SIZE: '2' });
  await put(legajo, ...fondsOf(3));
});
afterAll(() => legajo.close());

test.each([
  ['', 'badVerb', 'verb'],
  ['verb=identify', 'badVerb', 'verb'],
  ['?verb=Identify', 'badVerb', 'verb'],
  ['verb=Identify&verb=Identify', 'badVerb', 'verb'],
  ['verb=Identify&set=a', 'badArgument', 'set'],
  ['verb=Identify&resumptionToken=a', 'badArgument', 'resumptionToken'],
  ['verb=ListSets&set[]=a', 'badArgument', 'set[]'],
  ['verb=ListSets&resumptionToken=', 'badArgument', 'resumptionToken'],
  ['verb=ListMetadataFormats&identifier=a%20b', 'badArgument', 'identifier'],
  ['verb=ListRecords&metadataPrefix=a/b', 'badArgument', 'metadataPrefix'],
  [`${LIST}&metadataPrefix=oai_dc`, 'badArgument', 'metadataPrefix'],
  [`${LIST}&resumptionToken=a`, 'badArgument', 'resumptionToken'],
  [`${LIST}&set=a::b`, 'badArgument', 'set'],
  [`${LIST}&set=`, 'badArgument', 'set'],
  [`${LIST}&from=2001`, 'badArgument', 'from'],
  [`${LIST}&from=2001-02`, 'badArgument', 'from'],
  [`${LIST}&from=2001-02-30`, 'badArgument', 'from'],
  [`${LIST}&until=2001-02-03T04:05:06`, 'badArgument', 'until'],
  [`${LIST}&until=2001-02-03T04:05:06.7Z`, 'badArgument', 'until'],
  [`${LIST}&until=2001-02-03T04:05:06%2B01:00`, 'badArgument', 'until'],
  [`${LIST}&from=2002-01-02&until=2002-01-01`, 'badArgument', 'from'],
  [`${LIST}&from=2001-01-01&until=2002-01-01T00:00:00Z`, 'badArgument', 'until'],
  [`${LIST}&from=2001-01-01T00:00:00Z&until=2002-01-01`, 'badArgument', 'until'],
])('"%s" gets %s, which names %s and echoes no argument', async (query, code, culprit) => {
  const { root, errors } = await askOai(legajo, query);
  expect(new Set(errors)).toEqual(new Set([code]));
  expect(textAt(root, 'error')).toContain(`"${culprit}"`);
  expect(childAt(root, 'request').attributes).toEqual({});
  expect(textAt(root, 'request')).toBe(`${legajo.url}/oai`);
});

test.each([
  [`${LIST}&from=2001-01-01&set=a`, []],
  [`${LIST}&set=nowhere`, ['noRecordsMatch']],
  [`${LIST}&until=2001-01-01`, ['noRecordsMatch']],
  ['verb=ListIdentifiers&metadataPrefix=all', ['cannotDisseminateFormat']],
  ['verb=ListSets&resumptionToken=%3C%26%22', ['badResumptionToken']],
  ['verb=ListMetadataFormats&identifier=oai:a.b:c%2520d', ['idDoesNotExist']],
  ['verb=GetRecord&identifier=a:b&metadataPrefix=x', ['idDoesNotExist', 'cannotDisseminateFormat']],
])('"%s" gets the errors %j, and echoes its arguments, decoded once', async (query, codes) => {
  const { root, errors } = await askOai(legajo, query);
  expect(errors).toEqual(codes);
  expect(childAt(root, 'request').attributes).toEqual(
    Object.fromEntries(new URLSearchParams(query)),
  );
});

test('every fault of a request is reported, in place of the verb’s element', async () => {
  const { root } = await askOai(legajo, 'verb=ListRecords&from=x&colour=red');
  const names = childElements(root).map(({ name }) => name);
  expect(names).toEqual(['responseDate', 'request', 'error', 'error', 'error']);
});

test('only a top-level unit has the formats of a whole finding aid', async () => {
  async function formatsOf(name) {
    const identifier = await identifierOf(legajo, name);
    const { root } = await askOai(legajo, { verb: 'ListMetadataFormats', identifier });
    const formats = childElements(childAt(root, 'ListMetadataFormats'));
    return formats.map((format) => textAt(format, 'metadataPrefix'));
  }
  expect(await formatsOf('f')).toEqual(['oai_dc', 'ead', 'mods', 'oai_ead', 'ead3']);
  expect(await formatsOf('u1')).toEqual(['oai_dc', 'ead', 'mods']);
  expect((await getRecord(legajo, 'u1', 'ead3')).errors).toEqual(['cannotDisseminateFormat']);
  const { records } = await askOai(legajo, 'verb=ListIdentifiers&metadataPrefix=ead3');
  expect(records.map(({ id }) => id)).toEqual([idOf('f')]);
});

test('each record declares the namespace and schema that ListMetadataFormats gives', async () => {
  const { root } = await askOai(legajo, 'verb=ListMetadataFormats');
  const formats = childElements(childAt(root, 'ListMetadataFormats'));
  expect(formats).toHaveLength(5);
  for (const format of formats) {
    const namespace = textAt(format, 'metadataNamespace');
    const [record] = (await getRecord(legajo, 'f', textAt(format, 'metadataPrefix'))).records;
    expect(record.identifier).toBe(await identifierOf(legajo, 'f'));
    expect(record.metadata.namespace).toBe(namespace);
    expect(record.metadata.attributes.schemaLocation).toBe(
      `${namespace} ${textAt(format, 'schema')}`,
    );
  }
});

test('identifiers are case-sensitive', async () => {
  const identifier = (await identifierOf(legajo, 'f')).replace('legajo', 'Legajo');
  const { errors } = await askOai(legajo, { verb: 'ListMetadataFormats', identifier });
  expect(errors).toEqual(['idDoesNotExist']);
});

test('a token is refused if it is damaged, is for another verb or holds no real list', async () => {
  const { token } = await askOai(legajo, LIST);
  const place = [2, 3, 0, '2001-01-01T00:00:00Z', idOf('f')];
  for (const [verb, resumptionToken] of [
    ['ListRecords', token.slice(0, -1)],
    ['ListIdentifiers', token],
    ['ListSets', token],
    ['ListRecords', encodeToken('ListRecords', ['gone', '', '', '', ...place])],
    ['ListRecords', encodeToken('ListRecords', ['oai_dc', 'junk', '', '', ...place])],
  ]) {
    expect((await askOai(legajo, { verb, resumptionToken })).errors).toEqual([
      'badResumptionToken',
    ]);
  }
});

test('any query string or token gets an OAI reply, and never a 500', async () => {
  const { token, records } = await askOai(legajo, LIST);
  await fc.assert(
    fc.asyncProperty(anyQuery(records[0].identifier, token), async (query) => {
      const { root, errors } = await askOai(legajo, query);
      const expected = errors.length > 0 ? 'error' : new URLSearchParams(query).get('verb');
      expect(childElements(root).at(-1).name).toBe(expected);
    }),
    { seed: 3, numRuns: 300 },
  );
});
