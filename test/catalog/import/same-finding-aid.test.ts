import { ead } from '../../support/ead.js';
import { legajosPerTest } from '../../support/legajo.js';

const start = legajosPerTest();

const headings = ['Cartas', 'Cuentas', 'Mapas'];
const some = headings.map((title) => ({ title, date: '1900' }));
const by = (creator) => `<origination>${creator}</origination>`;
const others = ['Actas', 'Planos', 'Fotos'];

async function findingAidsAfter(first, second, options = {}) {
  const legajo = await start();
  await legajo.importXml(ead(first), options);
  await legajo.importXml(ead(second), options);
  return (await legajo.units()).filter(({ parentId }) => parentId === null).length;
}

test.each([
  ['a new title', { code: 'F1', title: 'Uno' }, { code: 'F1', title: 'Dos' }],
  ['a new code', { code: 'F 1-3', children: some }, { code: 'F 1-4', children: [...some, 'Más'] }],
  ['a new title and no code', { title: 'Uno', children: some }, { title: 'Dos', children: some }],
  ['a longer title and nothing else', { title: 'Papeles' }, { title: 'Papeles (revisado)' }],
  ['all new components', { code: 'F1', children: some }, { code: 'F1', children: others }],
  ['a renamed archive', { code: 'F1', archive: 'Viejo' }, { code: 'F1', archive: 'Nuevo' }],
  ['no eadid, and a new note', { eadid: '', code: 'F1' }, { eadid: '', code: 'F1', date: '1900' }],
  [
    'no eadid, and a new title',
    { eadid: '', code: 'F1', children: some },
    { eadid: '', code: 'F1', title: 'Otro', children: some },
  ],
  ['no eadid, no code and no title', { eadid: '', title: '' }, { eadid: '', title: '' }],
])('a file with %s is a new version', async (_, first, second) => {
  expect(await findingAidsAfter(first, second)).toBe(1);
});

test.each([
  ['an empty eadid', { eadid: '', title: 'Uno' }, { eadid: '', title: 'Dos' }],
  ['a copied eadid', { title: 'Uno' }, { title: 'Dos' }],
  [
    'a copied eadid and copied components',
    { code: 'F1', title: 'Uno', children: some },
    { code: 'F2', title: 'Dos', children: some },
  ],
  ['a copied eadid and a common title', { code: 'F1', date: '1900' }, { code: 'F2', date: '1900' }],
  [
    'a copied eadid and a placeholder code',
    { code: '0', title: 'Uno', children: some },
    { code: '0', title: 'Dos', children: others },
  ],
  ['no eadid and a common title', { eadid: '', children: some }, { eadid: '', children: others }],
  [
    'the same code in two archives',
    { eadid: '', code: '1', archive: 'A', children: some },
    { eadid: '', code: '1', archive: 'B', children: others },
  ],
  [
    'a copied eadid and stock headings',
    { title: 'Uno', children: headings },
    { title: 'Dos', children: headings },
  ],
  [
    'a copied eadid, a stock title and stock headings',
    { code: 'F1', did: by('San Juan'), children: headings },
    { code: 'F2', did: by('San Pedro'), children: headings },
  ],
  [
    'one code, title and heading in two archives',
    { eadid: '', code: '1', archive: 'A', children: ['Actas'] },
    { eadid: '', code: '1', archive: 'B', children: ['Actas'] },
  ],
  ['nothing but their eadids to tell them', { eadid: 'a', code: 'F1' }, { eadid: 'b', code: 'F1' }],
])('two files with %s stay apart', async (_, first, second) => {
  expect(await findingAidsAfter(first, second)).toBe(2);
});

test('the same path counts for a new version, but not against a different code and title', async () => {
  const name = { name: 'export.xml' };
  expect(await findingAidsAfter({ title: 'Uno' }, { title: 'Dos' }, name)).toBe(1);
  expect(
    await findingAidsAfter({ code: '1', title: 'Uno' }, { code: '2', title: 'Dos' }, name),
  ).toBe(2);
});

test('an unrelated fonds saved over a file stays apart, and a corrected eadid does not', async () => {
  const name = { name: 'export.xml' };
  const [uno, dos] = [
    { title: 'Uno', date: '1900', children: ['Actas'] },
    { title: 'Dos', date: '1950', children: ['Actas'] },
  ];
  expect(await findingAidsAfter(uno, dos, name)).toBe(2);
  expect(
    await findingAidsAfter({ eadid: 'J-1', code: 'J' }, { eadid: 'J-01', code: 'J' }, name),
  ).toBe(1);
});

test('a near miss is named, and the archivist can overrule either verdict', async () => {
  const legajo = await start();
  const [{ id }] = (await legajo.importXml(ead({ title: 'Uno' }))).files;
  const doubtful = ead({ title: 'Dos' });
  expect((await legajo.importXml(doubtful, { dryRun: true })).warnings.join()).toContain(
    `resembles ${id}`,
  );

  expect(await legajo.importXml(doubtful, { replaces: id })).toMatchObject({
    created: 0,
    updated: 1,
  });
  expect(await legajo.importXml(doubtful, { replaces: null })).toMatchObject({ created: 1 });
  await expect(legajo.importXml(doubtful, { replaces: 'nothing' })).rejects.toThrow(
    'No imported finding aid',
  );
});

test('each of several files with one copied eadid updates its own finding aid', async () => {
  const legajo = await start();
  const titles = ['Uno', 'Dos', 'Tres', 'Cuatro', 'Cinco', 'Seis', 'Siete'];
  for (const title of titles) await legajo.importXml(ead({ title }));
  for (const title of titles) {
    expect(await legajo.importXml(ead({ title, children: ['Nuevo'] }))).toMatchObject({
      created: 1,
      unchanged: 1,
    });
  }
});
