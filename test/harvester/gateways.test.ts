import { changeSource, removeSource } from '../../src/harvester/manage.js';
import { ead } from '../support/ead.js';
import { pathsIn, sourceOf } from '../support/harvesting.js';
import { legajosPerTest } from '../support/legajo.js';
import { listRecords, oaiPages } from '../support/oai.js';
import { envelope, providersPerTest } from '../support/scripted-provider.js';

const start = legajosPerTest();
const provide = providersPerTest();
const PREFIXES = ['ead', 'oai_ead', 'oai_dc'];

const fonds = (title: string, children) => ead({ eadid: title, title, children });
const series = (title: string, ...children) => ({ title, id: title, children });
const NO_CHANGE = { status: 'complete', created: 0, updated: 0, deleted: 0 };

async function idsIn(legajo) {
  return Object.fromEntries((await legajo.units()).map(({ title, id }) => [title, id]));
}

test.each(PREFIXES)('%s brings edits, moves and deletions, and ids last', async (prefix) => {
  const [here, there] = await Promise.all([start(), start({ LEGAJO_PAGE_SIZE: '2' })]);
  await there.importXml(fonds('F', [series('A', 'Uno', 'Dos'), series('B', 'Tres')]));
  await there.importXml(fonds('Quiet', ['Cuatro']));
  await there.ageRecords();
  const source = await sourceOf(here, `${there.url}/oai`, { prefix });
  expect(await source.run()).toMatchObject({ status: 'complete', created: 8 });
  expect(await pathsIn(here)).toEqual(await pathsIn(there));
  const ids = await idsIn(here);
  expect(await source.run()).toMatchObject({ ...NO_CHANGE, unchanged: 0 });

  const edited = fonds('F', [series('A', 'Uno', series('B', 'Tres')), 'Nuevo']);
  await there.importXml(edited);
  expect(await source.run()).toMatchObject({ status: 'complete', created: 1, deleted: 1 });
  expect((await pathsIn(here)).sort()).toEqual((await pathsIn(there)).sort());

  await there.importXml(edited, { draft: true });
  await source.run();
  expect(await pathsIn(here)).toEqual(['Quiet', 'Quiet/Cuatro']);
  await there.importXml(edited);
  await source.run();
  expect(await idsIn(here)).toEqual({ ...ids, Dos: undefined, Nuevo: expect.any(String) });
});

test.each(['ead', 'oai_dc'])('%s gives the tree when children come first', async (prefix) => {
  const [here, there] = await Promise.all([start(), start()]);
  await there.importXml(fonds('F', [series('A', series('B', 'Uno')), 'Dos']));
  const [{ xml }] = await oaiPages(there, { verb: 'ListRecords', metadataPrefix: prefix });
  const reversed = xml.match(/<record>.*?<\/record>/gs).reverse();
  const provider = await provide({
    formats: { [prefix]: '' },
    fault({ verb, args }) {
      if (verb !== 'ListRecords') return;
      const at = Number(args.resumptionToken?.slice(1) ?? 0);
      const token = at + 1 < reversed.length ? `<resumptionToken>p${at + 1}</resumptionToken>` : '';
      return envelope(`<ListRecords>${reversed[at]}${token}</ListRecords>`);
    },
  });
  expect(await (await sourceOf(here, provider.url)).run()).toMatchObject({ created: 5 });
  expect(await pathsIn(here)).toEqual(await pathsIn(there));
});

test('a change of format leaves one copy of each unit, without asking', async () => {
  const [here, there] = await Promise.all([start(), start()]);
  await there.importXml(fonds('F', [series('A', 'Uno', 'Dos')]));
  for (const prefix of ['ead', 'oai_ead', 'oai_dc']) {
    const source = await sourceOf(here, `${there.url}/oai`, { prefix });
    expect(await source.run()).toMatchObject({ status: 'complete' });
    expect((await pathsIn(here)).sort()).toEqual((await pathsIn(there)).sort());
  }
});

async function passingOn(legajo, from, prefix: string) {
  const source = await sourceOf(legajo, `${from.url}/oai`, { prefix });
  await changeSource(legajo.db, source.id, { isReexposed: true });
  return source;
}

test.each([
  ['oai_dc', 'mods'],
  ['ead', 'oai_ead'],
  ['ead3', 'ead3'],
])('two gateways that harvest each other in %s and %s settle', async (one, other) => {
  const [a, b] = await Promise.all([start(), start()]);
  await a.importXml(fonds('A', ['A1', 'A2']));
  await b.importXml(fonds('B', ['B1']));
  const sources = [await passingOn(a, b, one), await passingOn(b, a, other)];
  async function expectSettled(paths: string[]) {
    for (const source of [...sources, ...sources]) await source.run();
    await Promise.all([a.ageRecords(), b.ageRecords()]);
    const served = async () => [await listRecords(a, 'ead'), await listRecords(b, 'ead')];
    const before = await served();
    for (const source of sources) expect(await source.run('full')).toMatchObject(NO_CHANGE);
    expect(await served()).toEqual(before);
    expect([await pathsIn(a), await pathsIn(b)]).toEqual([paths, paths]);
  }

  await expectSettled(['A', 'A/A1', 'A/A2', 'B', 'B/B1']);
  await a.importXml(fonds('A', ['A1']));
  await expectSettled(['A', 'A/A1', 'B', 'B/B1']);
});

test('a repository harvested both directly and through a gateway is here once', async () => {
  const [a, b, c] = await Promise.all([start(), start(), start()]);
  await c.importXml(fonds('C', ['C1']));
  await (await passingOn(b, c, 'oai_ead')).run();
  const relayed = await sourceOf(a, `${b.url}/oai`);
  await relayed.run();
  const direct = await sourceOf(a, `${c.url}/oai`);
  await direct.run();
  expect(await pathsIn(a)).toEqual(['C', 'C/C1']);
  expect((await relayed.run('full')).notes).toContain('2 records were left out');

  await removeSource(a.db, direct.id);
  await b.ageRecords();
  expect(await relayed.run()).toMatchObject({ created: 2 });
  expect(await pathsIn(a)).toEqual(['C', 'C/C1']);
});

test('a record that comes again with only a new datestamp is served exactly as before', async () => {
  const here = await start();
  const record = { identifier: 'oai:test.example:1', datestamp: '2020-01-01T00:00:00Z' };
  const provider = await provide({ records: [record] });
  const source = await sourceOf(here, provider.url);
  await source.run();
  expect(await listRecords(here)).toEqual([]);
  await changeSource(here.db, source.id, { isReexposed: true });
  await here.ageRecords();
  const before = await listRecords(here);
  expect(JSON.stringify(before[0].about)).toContain(provider.url);

  record.datestamp = '2021-01-01T00:00:00Z';
  expect(await source.run('full')).toMatchObject({ unchanged: 1 });
  expect(await listRecords(here)).toEqual(before);
});
