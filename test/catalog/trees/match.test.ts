import { stageTree } from '../../../src/catalog/trees/stage.js';
import { ead } from '../../support/ead.js';
import { legajosPerTest } from '../../support/legajo.js';

const start = legajosPerTest();

/** Imports versions in turn. For each component of the last, gives its index in the first, or "new". */
async function origins(...versions) {
  const legajo = await start();
  const ids = [];
  for (const children of versions) {
    await legajo.importXml(ead({ code: 'F1', children }));
    ids.push((await legajo.units()).slice(1).map(({ id }) => id));
  }
  return ids.at(-1).map((id) => (ids[0].includes(id) ? ids[0].indexOf(id) : 'new'));
}

// Catalogues keep these, and compare the next version of each file with them.
test('a unit’s traits are worked out as in the first release', async () => {
  const { db } = await start();
  const description = {
    referenceCode: 'ES/Mol-01',
    title: 'Cartas del río, 1900',
    dates: [{ text: '1900' }],
    extent: '1 caja',
  };
  const { traits } = await db.transaction((transaction) =>
    stageTree(transaction, [{ number: 0, depth: 0, description }]),
  );
  expect(traits).toEqual({
    code: 'IZTXIC_HV9ABNrsw',
    title: 'cartas del rio',
    dates: 'M47iO69zYcYh39WZ',
    rest: '44aroDi5284a_ueh',
    content: 'cSQIJy8ASaH_I7VW',
    subtree: '79mDNW36T_ibyyLm',
  });
});

const secret = (code) => ({ title: 'Carta', did: `<unitid audience="internal">${code}</unitid>` });
const boxed = (title, box, more = {}) => ({ title, did: `<container>${box}</container>`, ...more });

test.each([
  ['a sibling is inserted before them', ['A', 'B'], ['Nuevo', 'A', 'B'], ['new', 0, 1]],
  [
    'only internal content tells them apart',
    [secret('1'), secret('2')],
    [secret('0'), secret('1'), secret('2')],
    ['new', 0, 1],
  ],
  ['an internal twin is removed', [{ title: 'Carta', internal: true }, 'Carta'], ['Carta'], [1]],
  [
    'twins with different children are renumbered',
    [{ id: 'c1', title: 'Caja', children: ['A'] }],
    [
      { id: 'c1', title: 'Caja', children: ['B'] },
      { id: 'c2', title: 'Caja', children: ['A'] },
    ],
    ['new', 'new', 0, 1],
  ],
  ['they are reordered', ['A', 'B', 'C'], ['C', 'A', 'B'], [2, 0, 1]],
  [
    'they share a title',
    [boxed('Cartas', 1), boxed('Cartas', 2)],
    [boxed('Cartas', 0), boxed('Cartas', 1), boxed('Cartas', 2)],
    ['new', 0, 1],
  ],
  ['they are alike in every way', ['X', 'X'], ['X', 'X', 'X'], [0, 1, 'new']],
  [
    'only their children tell them apart',
    [{ title: 'Varios', children: ['A'] }],
    [
      { title: 'Varios', children: ['B'] },
      { title: 'Varios', children: ['A'] },
    ],
    ['new', 'new', 0, 1],
  ],
  [
    'the exporter numbers its id attributes afresh',
    [
      { id: 'c1', title: 'A' },
      { id: 'c2', title: 'B' },
    ],
    [
      { id: 'c1', title: 'Nuevo' },
      { id: 'c2', title: 'A' },
      { id: 'c3', title: 'B' },
    ],
    ['new', 0, 1],
  ],
  [
    'the codes shift along',
    [
      { code: '1', title: 'A' },
      { code: '2', title: 'B' },
    ],
    [
      { code: '1', title: 'Nuevo' },
      { code: '2', title: 'A' },
      { code: '3', title: 'B' },
    ],
    ['new', 0, 1],
  ],
  [
    'a title changes under the same id attribute',
    [{ id: 'a', title: 'Uno' }],
    ['Nuevo', { id: 'a', title: 'Otro' }],
    ['new', 0],
  ],
  [
    'a title changes under the same code',
    [{ code: '7', title: 'Uno' }],
    ['Nuevo', { code: '7', title: 'Otro' }],
    ['new', 0],
  ],
  [
    'a misspelt title is corrected',
    ['A', 'Corespondencia', 'B'],
    ['A', 'Nuevo', 'Correspondencia', 'B'],
    [0, 'new', 1, 2],
  ],
  [
    'a title changes and the rest does not',
    ['A', boxed('Uno', 4)],
    ['A', boxed('Otro', 4)],
    [0, 1],
  ],
  [
    'a date moves into the title',
    [{ title: 'Actas [copia]', date: '1960' }],
    [{ title: 'Actas <unitdate>1960</unitdate> [copia]' }],
    [0],
  ],
  [
    'their series is renamed',
    [{ title: 'Uno', children: ['A', 'B'] }],
    [{ title: 'Otro', children: ['A', 'B', 'C'] }],
    [0, 1, 2, 'new'],
  ],
  [
    'they move to another series',
    [{ title: 'S', children: [{ title: 'A', children: ['a'] }] }, 'T'],
    ['S', { title: 'T', children: [{ title: 'A', children: ['a'] }] }],
    [0, 3, 1, 2],
  ],
  [
    'parent and child change places',
    [{ title: 'A', children: ['B'] }],
    [{ title: 'B', children: ['A'] }],
    [1, 0],
  ],
  [
    'one is edited and a copy of it appears elsewhere',
    [{ title: 'S', children: ['Cuentas'] }, 'T'],
    [
      { title: 'S', children: [boxed('Cuentas', 1)] },
      { title: 'T', children: ['Cuentas'] },
    ],
    [0, 1, 2, 'new'],
  ],
])('units keep their ids when %s', async (_, before, after, expected) => {
  expect(await origins(before, after)).toEqual(expected);
});

test.each([
  ['another unit takes its place', ['A', 'Cartas', 'B'], ['A', 'Planos', 'B'], [0, 'new', 2]],
  [
    'another unit of the same date takes its place',
    [{ title: 'Testamento', date: '1920' }],
    [{ title: 'Foto', date: '1920' }],
    ['new'],
  ],
  [
    "another person's file takes its place",
    ['Expediente personal de Maria Lopez'],
    ['Expediente personal de Mario Perez'],
    ['new'],
  ],
  [
    'another unit gets its id attribute from an exporter that renumbers',
    [
      { id: 'c1', title: 'Carta' },
      { id: 'c2', title: 'Plano' },
    ],
    [
      { id: 'c1', title: 'Foto' },
      { id: 'c2', title: 'Acta' },
      { id: 'c3', title: 'Plano' },
    ],
    ['new', 'new', 1],
  ],
  ['the next in a numbered run takes its place', ['Expediente 5'], ['Expediente 6'], ['new']],
])('an id is not passed on when %s', async (_, before, after, expected) => {
  expect(await origins(before, after)).toEqual(expected);
});

test('a unit that is dropped and later returns gets its id back', async () => {
  const whole = ['A', { title: 'B', children: ['b'] }];
  expect(await origins(whole, ['A'], whole)).toEqual([0, 1, 2]);
  expect(await origins(whole, ['A'], [{ title: 'A', children: ['b'] }])).toEqual([0, 2]);
});

test('inserting a unit updates none of its siblings, however often it is done in one place', async () => {
  const legajo = await start();
  const children = ['Primero', 'Último'];
  await legajo.importXml(ead({ code: 'F1', children }));
  for (let count = 0; count < 12; count++) {
    children.splice(1, 0, `Inserto ${count}`);
    expect(await legajo.importXml(ead({ code: 'F1', children }))).toMatchObject({
      created: 1,
      updated: 0,
    });
  }
  expect((await legajo.units()).slice(1).map(({ title }) => title)).toEqual(children);
});
