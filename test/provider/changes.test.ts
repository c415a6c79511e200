import { noteBaseUrl } from '../../src/provider/repository.js';
import { ead } from '../support/ead.js';
import { legajosPerTest } from '../support/legajo.js';
import { askOai, listRecords, oaiPages } from '../support/oai.js';
import { getRecord, idOf, nameOf, namesOf, put, remove, unit } from './support.js';

const start = legajosPerTest();
const PREFIXES = ['oai_dc', 'ead', 'mods', 'oai_ead', 'ead3'];
const TREE = [unit('f'), unit('s', 'f'), unit('i', 's', { title: 'Secret' }), unit('g')];

async function startWithTree() {
  const legajo = await start();
  await put(legajo, ...TREE);
  return legajo;
}

/** What an incremental harvest gets after a change, by prefix. A tombstone is "-NAME". */
async function harvestAfter(legajo, change) {
  await legajo.ageRecords();
  const { responseDate: from } = await askOai(legajo, 'verb=Identify');
  await change();
  const got = {};
  for (const prefix of PREFIXES) {
    const records = await listRecords(legajo, prefix, { from });
    got[prefix] = records.map((record) => (record.deleted ? '-' : '') + nameOf(record)).sort();
  }
  return got;
}

const inEach = (units, aids) => ({
  oai_dc: units,
  ead: units,
  mods: units,
  oai_ead: aids,
  ead3: aids,
});

test('adding, editing, moving or removing a descendant renews its finding aid', async () => {
  const legajo = await startWithTree();
  for (const [change, expected] of [
    [() => put(legajo, unit('n', 'i')), inEach(['n'], ['f'])],
    [() => put(legajo, unit('n', 'i', { title: 'New' })), inEach(['n'], ['f'])],
    [() => put(legajo, unit('n', 'g')), inEach(['n'], ['f', 'g'])],
    [() => remove(legajo, 'n'), inEach(['-n'], ['g'])],
    [() => put(legajo, unit('g', 'f')), inEach(['g'], ['-g', 'f'])],
  ]) {
    expect(await harvestAfter(legajo, change)).toEqual(expected);
  }
});

test('a datestamp moves in just the formats whose record changes', async () => {
  const legajo = await startWithTree();
  const noted = unit('s', 'f', { appraisal: 'Kept' });
  expect(await harvestAfter(legajo, () => put(legajo, noted))).toEqual({
    ...inEach(['s'], ['f']),
    oai_dc: [],
  });
  noted.description.accessConditions = 'Closed';
  expect(await harvestAfter(legajo, () => put(legajo, noted))).toEqual({
    ...inEach(['i', 's'], ['f']),
    ead: ['s'],
  });
  const internal = { ...noted, internal: { note: 'For staff' } };
  expect(await harvestAfter(legajo, () => put(legajo, internal))).toEqual(inEach([], []));
});

test('importing the same file again moves no datestamp', async () => {
  const legajo = await start();
  const xml = ead({ children: ['One', 'Two'] });
  expect((await legajo.importXml(xml)).created).toBe(3);
  expect(await harvestAfter(legajo, () => legajo.importXml(xml))).toEqual(inEach([], []));
});

test('unpublishing an ancestor withdraws all beneath it, and publishing brings it back', async () => {
  const legajo = await startWithTree();
  const draft = unit('s', 'f', {}, { status: 'draft' });
  expect(await harvestAfter(legajo, () => put(legajo, draft))).toEqual(inEach(['-i', '-s'], ['f']));
  for (const metadataPrefix of PREFIXES) {
    const [{ xml }] = await oaiPages(legajo, { verb: 'ListRecords', metadataPrefix });
    expect(xml).not.toContain('Secret');
  }
  expect((await legajo.http.get('/api/search?q=secret')).body.total).toBe(0);
  expect((await getRecord(legajo, 'i')).records).toMatchObject([
    { deleted: true, metadata: undefined, about: [] },
  ]);

  expect(await harvestAfter(legajo, () => put(legajo, TREE[1]))).toEqual(inEach(['i', 's'], ['f']));
  const all = await listRecords(legajo);
  expect(namesOf(all)).toEqual(['f', 'g', 'i', 's']);
  expect(all.filter(({ deleted }) => deleted)).toEqual([]);
});

test('a draft that was never published leaves no trace', async () => {
  const legajo = await start();
  await put(
    legajo,
    unit('d', undefined, { archive: 'Hidden' }, { status: 'draft' }),
    unit('c', 'd'),
  );
  expect((await askOai(legajo, 'verb=ListSets')).xml).not.toMatch(/hidden/i);
  expect((await getRecord(legajo, 'c')).errors).toEqual(['idDoesNotExist']);
  await remove(legajo, 'd');
  for (const prefix of PREFIXES) expect(await listRecords(legajo, prefix)).toEqual([]);
});

test('a tombstone keeps its sets, matches only those, and outlives its fonds', async () => {
  const legajo = await startWithTree();
  await put(legajo, unit('i', 's', { level: 'item' }));
  await remove(legajo, 'f');
  const [record] = (await getRecord(legajo, 'i')).records;
  expect(record).toMatchObject({ deleted: true, sets: [`a:${idOf('f')}`, 'level:item'] });
  const holds = async (set) => namesOf(await listRecords(legajo, 'oai_dc', { set })).includes('i');
  for (const set of ['a', ...record.sets]) expect(await holds(set)).toBe(true);
  for (const set of [`a:${idOf('g')}`, 'level:file']) expect(await holds(set)).toBe(false);
});

test('a unit that leaves a set is not reported as deleted', async () => {
  const legajo = await startWithTree();
  await put(legajo, unit('i', 'g'));
  expect((await getRecord(legajo, 'i')).records).toMatchObject([
    { deleted: false, sets: [`a:${idOf('g')}`] },
  ]);
  const left = await listRecords(legajo, 'oai_dc', { set: `a:${idOf('f')}` });
  expect(namesOf(left)).toEqual(['f', 's']);
});

test('a new public address renews every live record, once, since each links to its page', async () => {
  const legajo = await startWithTree();
  await remove(legajo, 'i');
  await listRecords(legajo);
  const move = () => noteBaseUrl(legajo.db, { baseUrl: 'https://new.example.org' });
  expect(await harvestAfter(legajo, move)).toEqual(inEach(['f', 'g', 's'], ['f', 'g']));
  expect(await harvestAfter(legajo, move)).toEqual(inEach([], []));
});
