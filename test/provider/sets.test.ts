import { isSetSpec } from '../../src/oai/protocol.js';
import { descendants, textAt } from '../../src/xml/element.js';
import { startLegajo } from '../support/legajo.js';
import { listRecords, oaiPages } from '../support/oai.js';
import { getRecord, idOf, namesOf, put, unit } from './support.js';

let legajo;
beforeAll(async () => {
  legajo = await startLegajo({ LEGAJO_PAGE_SIZE: '1' });
  await put(
    legajo,
    unit('f', undefined, { level: 'fonds', title: 'Concejo', scopeAndContent: 'Actas' }),
    unit('s', 'f', { level: 'series' }),
    unit('l', 's', { level: 'Legajo' }),
    unit('g', undefined, { title: undefined, referenceCode: 'ES/1' }),
    unit('h', undefined, { archive: 'AB' }),
    unit('j', undefined, { archive: 'Архив / Ñ: 1' }),
    unit('k', undefined, { archive: 'Level' }),
    unit('m', undefined, { archive: undefined }),
  );
});
afterAll(() => legajo.close());

async function allSets() {
  const pages = await oaiPages(legajo, { verb: 'ListSets' });
  const sets = pages.flatMap(({ root }) => descendants(root, 'set'));
  const rows = sets.map((set) => [
    textAt(set, 'setSpec'),
    textAt(set, 'setName'),
    textAt(set, 'setDescription', 'dc', 'description'),
  ]);
  return { pages, rows };
}

test('sets follow archive and then fonds, each with a name and a description', async () => {
  const { rows } = await allSets();
  expect(rows.slice(0, 3)).toEqual([
    ['a', 'A', 'Descriptions of the holdings of A.'],
    [`a:${idOf('f')}`, 'Concejo', 'Actas'],
    [`a:${idOf('g')}`, 'ES/1', expect.any(String)],
  ]);
  expect(rows).toContainEqual(['level:subseries', 'Sub-series', expect.any(String)]);
  expect(rows.filter((row) => !isSetSpec(row[0]) || row.includes(undefined))).toEqual([]);
});

test('an archive’s set is described by its ISDIAH holdings, unless the archive is hidden', async () => {
  const archive = () => legajo.db('archives').where('id', 'ab');
  await archive().update({ profile: { holdings: 'Notarial records' } });
  expect((await allSets()).rows).toContainEqual(['ab', 'AB', 'Notarial records']);
  await archive().update({ is_hidden: true });
  expect((await allSets()).rows.flat()).not.toContain('Notarial records');
});

test('a paged ListSets gives once each set that a header names, and each one’s parent', async () => {
  const { pages, rows } = await allSets();
  const specs = rows.map(([spec]) => spec);
  const named = (await listRecords(legajo)).flatMap(({ sets }) => sets);
  expect(specs).toEqual([...new Set(specs)]);
  expect(specs).toEqual(
    expect.arrayContaining(named.flatMap((spec) => [spec, spec.split(':')[0]])),
  );
  expect(pages.map(({ tokenElement }) => tokenElement.attributes.cursor)).toEqual([
    '0',
    '2',
    '3',
    '5',
    '7',
    '9',
  ]);
});

test.each([
  ['a', ['f', 'g', 'l', 's']],
  ['ab', ['h']],
  [`a:${idOf('f')}`, ['f', 'l', 's']],
  [`ab:${idOf('f')}`, []],
  [`a:${idOf('f')}:more`, []],
  ['unassigned', ['m']],
  ['level', ['f', 'l', 's']],
  ['level:series', ['s']],
  ['level:otherlevel', ['l']],
])('the set %s holds %j', async (set, names) => {
  expect(namesOf(await listRecords(legajo, 'oai_dc', { set }))).toEqual(names);
});

test('all three record verbs give a header the fewest setSpecs that place it', async () => {
  const query = { metadataPrefix: 'oai_dc', set: 'level:series' };
  const [listed] = await oaiPages(legajo, { verb: 'ListRecords', ...query });
  const [headers] = await oaiPages(legajo, { verb: 'ListIdentifiers', ...query });
  for (const { records } of [listed, headers, await getRecord(legajo, 's')]) {
    expect(records[0].sets).toEqual([`a:${idOf('f')}`, 'level:series']);
  }
});
