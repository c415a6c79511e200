import { keepIdentifiers } from '../../src/catalog/kept-identifiers.js';
import { oldIdentifiers } from '../../src/links/identifiers.js';
import { enablePreset } from '../../src/links/rules/store.js';
import { servedPrefix } from '../../src/provider/repository.js';
import { identifierOf, idOf, put, remove, unit } from '../provider/support.js';
import { ead } from '../support/ead.js';
import { loggedIn } from '../support/forms.js';
import { pathsIn, sourceOf } from '../support/harvesting.js';
import { legajosPerTest } from '../support/legajo.js';
import { askOai, listRecords } from '../support/oai.js';
import { dc, providersPerTest } from '../support/scripted-provider.js';
import { addAliases, answerTo } from './support.js';

const start = legajosPerTest();
const startProvider = providersPerTest();

const OLD = 'oai:old.example:ar_7';

const getRecord = (legajo, identifier, metadataPrefix = 'oai_dc') =>
  askOai(legajo, { verb: 'GetRecord', identifier, metadataPrefix });
const keep = ({ db }, { prefix = '', mayRetire = false } = {}) =>
  keepIdentifiers(db, oldIdentifiers(prefix), { servedPrefix, mayRetire });
const headersOf = (records) =>
  records.map(({ identifier, deleted }) => (deleted ? `deleted ${identifier}` : identifier)).sort();

test('an old base URL is the endpoint itself, by GET and POST, for the same harvesters', async () => {
  const legajo = await start();
  await enablePreset(legajo.db, 'atom');
  const ask = () => [
    legajo.http.get('/;oai?verb=Identify'),
    legajo.http.post('/;oai').type('form').send('verb=Identify'),
  ];
  for (const { text } of await Promise.all(ask())) {
    expect(text).toContain(`<baseURL>${legajo.url}/;oai</baseURL>`);
  }
  await (await loggedIn(legajo)).post('/admin/harvesters/access', { access: 'registered' });
  expect((await Promise.all(ask())).map(({ status }) => status)).toEqual([403, 403]);
});

test('old identifiers resolve in GetRecord and as AtoM’s sets, but reveal no draft', async () => {
  const legajo = await start();
  await put(legajo, unit('f'), unit('a', 'f'), unit('d', 'f', {}, { status: 'draft' }), unit('g'));
  const did = '<unitid type="aspace_uri">/repositories/2/resources/1</unitid>';
  await legajo.importXml(ead({ title: 'Papers', did }));
  await addAliases(legajo, {
    [OLD]: idOf('f'),
    '123/4': idOf('a'),
    'oai:old.example:ar_8': idOf('d'),
  });

  const titles = {
    [OLD]: 'Unit f',
    'oai:dspace.example:123/4': 'Unit a',
    'oai:archivesspace//repositories/2/resources/1': 'Papers',
    'oai:archivesspace:/repositories/2/resources/1': 'Papers',
  };
  for (const [identifier, title] of Object.entries(titles)) {
    expect((await getRecord(legajo, identifier)).xml).toContain(`<dc:title>${title}<`);
  }
  expect((await getRecord(legajo, 'oai:old.example:ar_8')).errors).toEqual(['idDoesNotExist']);
  expect(await listRecords(legajo, 'oai_dc', { set: OLD })).toHaveLength(2);

  await keep(legajo, { prefix: 'oai:archivesspace:', mayRetire: true });
  expect(headersOf(await listRecords(legajo, 'oai_ead'))).toContain(
    'oai:archivesspace:/repositories/2/resources/1',
  );
});

test('a kept identifier is served everywhere, and never passes to another description', async () => {
  const legajo = await start({ LEGAJO_PAGE_SIZE: '1' });
  await put(legajo, unit('f'), unit('a', 'f'));
  await addAliases(legajo, { [OLD]: idOf('f') });
  expect(await keep(legajo)).toEqual({ kept: 1, retired: 0 });

  const child = await identifierOf(legajo, 'a');
  const identifiers = await listRecords(legajo);
  expect(headersOf(identifiers)).toEqual([child, OLD].sort());
  expect((await askOai(legajo, 'verb=ListIdentifiers&metadataPrefix=ead3')).xml).toContain(OLD);
  for (const prefix of ['oai_dc', 'ead', 'mods']) {
    expect((await getRecord(legajo, child, prefix)).xml).toContain(`>${OLD}<`);
  }
  const aggregator = await start();
  const relayed = await sourceOf(aggregator, `${legajo.url}/oai`, { prefix: 'oai_dc' });
  await aggregator.db('sources').update({ is_reexposed: true });
  await relayed.run();
  expect(await pathsIn(aggregator)).toEqual(['Unit f', 'Unit f/Unit a']);
  expect(await listRecords(aggregator)).toHaveLength(2);
  await (await sourceOf(legajo, `${aggregator.url}/oai`, { prefix: 'oai_dc' })).run();
  expect(await pathsIn(legajo)).toEqual(['Unit f', 'Unit f/Unit a']);

  await put(legajo, unit('g'));
  await remove(legajo, 'a', 'f');
  await legajo.db('aliases').update({ unit_id: idOf('g') });
  expect(await keep(legajo, { mayRetire: true })).toEqual({ kept: 0, retired: 0 });
  expect(headersOf((await getRecord(legajo, OLD)).records)).toEqual([`deleted ${OLD}`]);
});

test('once new identifiers have gone out, keeping the old is refused, or deletes the new', async () => {
  const legajo = await start();
  await put(legajo, unit('f'), unit('a', 'f'), unit('g'));
  await legajo.ageRecords();
  await addAliases(legajo, { [OLD]: idOf('f') });
  const { responseDate } = await askOai(legajo, 'verb=ListIdentifiers&metadataPrefix=oai_dc');
  await expect(keep(legajo)).rejects.toThrow('would hold each twice');

  expect(await keep(legajo, { mayRetire: true })).toEqual({ kept: 1, retired: 1 });
  const [own, child] = [await identifierOf(legajo, 'f'), await identifierOf(legajo, 'a')];
  const changes = await listRecords(legajo, 'oai_dc', { from: responseDate });
  expect(headersOf(changes)).toEqual([`deleted ${own}`, child, OLD].sort());
  expect(headersOf((await getRecord(legajo, own, 'oai_ead')).records)).toEqual([`deleted ${own}`]);
});

test('a harvest of the old system gives its identifiers and pages to the imported descriptions', async () => {
  const legajo = await start();
  const sheet = 'legacyId,title,levelOfDescription,slug\n440,Fondo,Fonds,fondo';
  await legajo.importFiles([await legajo.write(sheet, 'atom.csv')]);
  const [{ id }] = await legajo.units();
  const metadata = dc(
    '<dc:title>F</dc:title><dc:identifier>http://old.example/x/fondo</dc:identifier>',
  );
  const provider = await startProvider({ records: [{ identifier: OLD, metadata }] });
  const source = await sourceOf(legajo, provider.url);
  await source.run();

  const admin = await loggedIn(legajo);
  const { text } = await admin.post('/admin/links/aliases/source', { source: String(source.id) });
  expect(text).toContain('Created: 2');
  expect(await answerTo(legajo, '/x/fondo')).toBe(`301 /descriptions/${id}`);
  await admin.post('/admin/links/identifiers');
  expect((await getRecord(legajo, OLD)).records).toMatchObject([{ identifier: OLD }]);
});
