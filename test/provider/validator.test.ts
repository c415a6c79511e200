import { childAt, descendants, textAt, textOf } from '../../src/xml/element.js';
import { startLegajo } from '../support/legajo.js';
import { askOai, listRecords, parseXml } from '../support/oai.js';
import { fondsOf, put, remove } from './support.js';

/* The steps of the Open Archives Initiative's validator (version 1.07), in its order. */

const SECONDS = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/;
const OAI = 'http://www.openarchives.org/OAI/2.0/';

let legajo, identify, set, sample;

async function ask(query) {
  const reply = await askOai(legajo, query);
  expect(reply.responseDate).toMatch(SECONDS);
  expect(reply.xml).toMatch(/^<\?xml version="1.0" encoding="UTF-8"\?>\s*<OAI-PMH /);
  expect(reply.root.attributes.schemaLocation).toBe(`${OAI} ${OAI}OAI-PMH.xsd`);
  return reply;
}

beforeAll(async () => {
  legajo = await startLegajo({ LEGAJO_PAGE_SIZE: '2' });
  // More than a page of tombstones, older than any live record: a first page of them would end it.
  await put(legajo, ...fondsOf(6));
  await remove(legajo, 'f');
  await legajo.ageRecords();
  await put(legajo, ...fondsOf(3));

  identify = await ask('verb=Identify');
  set = textAt((await ask('verb=ListSets')).root, 'ListSets', 'set', 'setSpec');
  const { records } = await ask({ verb: 'ListIdentifiers', metadataPrefix: 'oai_dc', set });
  sample = records.find(({ deleted }) => !deleted);
});
afterAll(() => legajo.close());

test('1: Identify passes with no setting made', () => {
  const said = (name) => textAt(identify.root, 'Identify', name);
  expect(said('protocolVersion')).toBe('2.0');
  expect(said('baseURL')).toBe(`${legajo.url}/oai`);
  expect(said('granularity')).toBe('YYYY-MM-DDThh:mm:ssZ');
  expect(said('deletedRecord')).toBe('persistent');
  expect(said('earliestDatestamp')).toMatch(SECONDS);
  expect(said('adminEmail')).toMatch(/^\w[-.\w]+@[-.\w]+\.[a-z]+$/);
  const [block, second] = descendants(identify.root, 'oai-identifier');
  expect(second).toBeUndefined();
  expect(identify.xml).toContain(`<oai-identifier xmlns="${OAI}oai-identifier"`);
  expect(textAt(block, 'repositoryIdentifier')).toMatch(/^[a-z][a-z\d-]*(\.[a-z][a-z\d-]*)+$/);
});

test('2 and 3: the first page of the first set has a live header', () => {
  expect(set).toBe('a');
  expect(sample.deleted).toBe(false);
});

test('4: the sample has oai_dc', async () => {
  const { root } = await ask({ verb: 'ListMetadataFormats', identifier: sample.identifier });
  expect(descendants(root, 'metadataPrefix').map(textOf)).toContain('oai_dc');
});

test('5: GetRecord gives the sample, within its set', async () => {
  const { identifier } = sample;
  const { records } = await ask({ verb: 'GetRecord', identifier, metadataPrefix: 'oai_dc' });
  expect(records[0].datestamp).toMatch(SECONDS);
  expect(records[0].sets[0]).toMatch(new RegExp(`^${set}(:|$)`));
});

test('6: the list from and until its datestamp holds the sample', async () => {
  const records = await listRecords(legajo, 'oai_dc', {
    from: sample.datestamp,
    until: sample.datestamp,
  });
  expect(records.map(({ identifier }) => identifier)).toContain(sample.identifier);
});

test.each([
  ['junk', 'badVerb'],
  ['verb=junk', 'badVerb'],
  ['verb=GetRecord&metadataPrefix=oai_dc', 'badArgument'],
  ['verb=GetRecord&identifier=SAMPLE', 'badArgument'],
  ['verb=GetRecord&identifier=invalid"id&metadataPrefix=oai_dc', 'badArgument'],
  ['verb=ListIdentifiers&until=junk', 'badArgument'],
  ['verb=ListIdentifiers&from=junk', 'badArgument'],
  ['verb=ListIdentifiers&resumptionToken=junk&until=2000-02-05', 'badArgument'],
  ['verb=ListRecords&metadataPrefix=oai_dc&from=junk', 'badArgument'],
  ['verb=ListRecords&resumptionToken=junk', 'badResumptionToken'],
  ['verb=ListRecords&metadataPrefix=oai_dc&resumptionToken=junk&until=1990-01-10', 'badArgument'],
  ['verb=ListRecords&metadataPrefix=oai_dc&until=junk', 'badArgument'],
  ['verb=ListRecords', 'badArgument'],
  [
    'verb=ListRecords&metadataPrefix=oai_dc&from=2002-02-05&until=2002-02-06T05:35:00Z',
    'badArgument',
  ],
])('7 and 8: %s gets %s', async (query, code) => {
  const { errors } = await ask(query.replace('SAMPLE', sample.identifier));
  expect(new Set(errors)).toEqual(new Set([code]));
});

test('8: nothing is older than earliestDatestamp', async () => {
  const earliest = textAt(identify.root, 'Identify', 'earliestDatestamp');
  const until = `${Number(earliest.slice(0, 4)) - 1}-01-01T00:00:00Z`;
  const { errors } = await ask({ verb: 'ListRecords', metadataPrefix: 'oai_dc', until });
  expect(errors).toEqual(['noRecordsMatch']);
});

test('9: Identify and GetRecord answer a POST', async () => {
  const record = { verb: 'GetRecord', identifier: sample.identifier, metadataPrefix: 'oai_dc' };
  for (const form of [{ verb: 'Identify' }, record]) {
    const { text } = await legajo.http.post('/oai').type('form').send(form).expect(200);
    expect(childAt(await parseXml(text), form.verb)).toBeDefined();
  }
});

test('10: the first page has one token, which gives a second page', async () => {
  const { root, token, tokenElement } = await ask('verb=ListRecords&metadataPrefix=oai_dc');
  expect(descendants(root, 'resumptionToken')).toHaveLength(1);
  expect(tokenElement.attributes.cursor).toBe('0');
  expect((await ask({ verb: 'ListRecords', resumptionToken: token })).records).toHaveLength(2);
});
