import fc from 'fast-check';
import { deleteUnit } from '../../../src/catalog/edit/delete.js';
import { childrenOf, listEntries } from '../../../src/catalog/edit/entries.js';
import { moveUnit, stepUnit } from '../../../src/catalog/edit/move.js';
import { listDeletions, restoreDeletion } from '../../../src/catalog/edit/restore.js';
import { listSubmissions } from '../../../src/catalog/edit/review.js';
import { listRevisions } from '../../../src/catalog/edit/revisions.js';
import { createUnit, restoreRevision, saveUnit } from '../../../src/catalog/edit/save.js';
import { setStatus } from '../../../src/catalog/edit/status.js';
import { ead } from '../../support/ead.js';
import { startLegajo } from '../../support/legajo.js';

const ANA = { name: 'Ana', mayPublish: true, archiveIds: null };
const ALL = { offset: 0, limit: 100 };

let legajo, db;
beforeAll(async () => {
  legajo = await startLegajo();
  db = legajo.db;
});
afterAll(() => legajo.close());

const add = (parentId, title, status?) =>
  createUnit(db, ANA, { parentId }, { description: { title } }, status);
const retitle = (id, title) =>
  saveUnit(db, ANA, id, ({ description }) => ({ description: { ...description, title } }));
const stored = (id) => db('units').where({ id }).first();
const idsUnder = (id) =>
  db('units').where({ parent_id: id }).orderBy(['position', 'id']).pluck('id');
const kindsOf = async (id) => (await listRevisions(db, id, ALL)).map(({ kind }) => kind).reverse();

/** Imports a fonds with these items, and gives the ids of both. */
async function importFonds(title, children) {
  const xml = ead({ eadid: title, title, children });
  const report = await legajo.importXml(xml, { name: `${title}.xml` });
  const { id } = await db('units').whereRaw(`description->>'title' = ?`, title).first();
  return { id, items: await idsUnder(id), warnings: report.warnings.join('\n') };
}

test('any run of steps and moves gives the order that a list would, and stamps no sibling', async () => {
  const { id: parentId, items } = await importFonds('Orden', ['A', 'B', 'C', 'D', 'E']);
  const move = fc.tuple(fc.nat(4), fc.constantFrom('up', 'down', 'first', 'last', 0, 1, 2, 3));
  for (const [index, to] of fc.sample(move, { seed: 1, numRuns: 14 })) {
    await legajo.ageRecords();
    const [id] = items.splice(index, 1);
    const place = { up: index - 1, down: index + 1, first: 0, last: 4 }[to] ?? to + 1;
    const done = ['up', 'down'].includes(to)
      ? stepUnit(db, ANA, id, to)
      : moveUnit(db, ANA, id, { parentId, isFirst: to === 'first', afterId: items[to] });
    const isBeyond = place < 0 || place > 4;
    await (isBeyond ? expect(done).rejects.toThrow('already at that end') : done);
    const fresh = db('records').whereRaw(`datestamp > now() - interval '1 hour'`);
    expect(await fresh.whereIn('unit_id', items)).toEqual([]);
    items.splice(isBeyond ? index : place, 0, id);
    expect(await idsUnder(parentId)).toEqual(items);
  }
});

test('a subtree never moves into itself, even when two moves race', async () => {
  const [one, other] = [await add(null, 'Uno'), await add(null, 'Otro')];
  const grandchild = await add(await add(one, 'Hijo'), 'Nieto');
  for (const parentId of [one, grandchild]) {
    await expect(moveUnit(db, ANA, one, { parentId })).rejects.toThrow('into itself');
  }
  const outcomes = await Promise.allSettled([
    moveUnit(db, ANA, one, { parentId: other }),
    moveUnit(db, ANA, other, { parentId: grandchild }),
  ]);
  expect(outcomes.map(({ reason }) => reason?.key).sort()).toEqual([
    'editor.refused.intoItself',
    undefined,
  ]);
});

test('a unit moved to the top keeps its archive', async () => {
  const { id, items } = await importFonds('Escindido', ['A']);
  await moveUnit(db, ANA, items[0], { parentId: null });
  expect((await stored(items[0])).archive_id).toBe((await stored(id)).archive_id);
});

test('a subtree is queued once and published whole, but for what was withdrawn', async () => {
  const fonds = await add(null, 'Fondo');
  const series = await add(fonds, 'Serie');
  const [item, withdrawn] = [await add(series, 'Carta'), await add(series, 'No', 'withdrawn')];
  await setStatus(db, ANA, fonds, { status: 'review', isWhole: true, comment: 'Lista' });
  expect(await listSubmissions(db, ANA)).toMatchObject([{ id: fonds, comment: 'Lista' }]);
  expect(await setStatus(db, ANA, fonds, { status: 'published', isWhole: true })).toBe(3);
  expect([(await stored(item)).is_public, (await stored(withdrawn)).is_public]).toEqual([
    true,
    false,
  ]);
  expect(await listSubmissions(db, ANA)).toEqual([]);
});

test('a deleted unit whose parent has gone too returns under the nearest ancestor, and not in public', async () => {
  const fonds = await add(null, 'Fondo', 'published');
  const series = await add(fonds, 'Serie', 'withdrawn');
  const item = await add(series, 'Carta', 'published');
  await deleteUnit(db, ANA, item, 1);
  await deleteUnit(db, ANA, series, 1);
  await restoreDeletion(db, ANA, (await listDeletions(db, ANA, ALL))[1].id);
  expect(await stored(item)).toMatchObject({ parent_id: fonds, is_public: false });
  expect(await kindsOf(item)).toEqual(['created', 'deleted', 'restored']);
});

test('pages of children lead through all of them, forwards and backwards', async () => {
  const { id, items } = await importFonds('Largo', [...'ABCDEFGHIJK']);
  const list = (cursor) => listEntries(db, ANA, childrenOf(ANA, id), cursor, 4);
  async function walk(cursor, way) {
    const { entries, [way]: further } = await list(cursor);
    return [
      entries.map(({ title }) => title).join(''),
      ...(further ? await walk(further, way) : []),
    ];
  }
  expect(await walk({ side: 'first' }, 'next')).toEqual(['ABCD', 'EFGH', 'IJK']);
  expect(await walk({ side: 'last' }, 'previous')).toEqual(['HIJK', 'DEFG', 'ABCD']);
  for (const item of items) {
    const { entries } = await list({ side: 'around', id: item });
    expect(entries.map((entry) => entry.id)).toContain(item);
  }
});

describe('an import over edits', () => {
  test('says what it overwrites, which can be restored, and gives other units no history', async () => {
    const { items } = await importFonds('Pisado', ['A', 'B']);
    await retitle(items[0], 'Corregido');
    const { warnings } = await importFonds('Pisado', ['A', 'B']);
    expect(warnings).toContain(`changed in the editor (${items[0]})`);
    expect(await kindsOf(items[0])).toEqual(['imported', 'edited', 'imported']);
    expect(await db('revisions').where({ unit_id: items[1] })).toEqual([]);
    expect((await importFonds('Pisado', ['A', 'B'])).warnings).not.toContain('editor');

    await restoreRevision(db, ANA, items[0], 2);
    expect((await stored(items[0])).description.title).toBe('Corregido');
  });

  test('says that it overrules a status, and nothing if it agrees', async () => {
    const { items } = await importFonds('Decidido', ['A', 'B']);
    for (const id of items) await setStatus(db, ANA, id, { status: 'review' });
    await setStatus(db, ANA, items[1], { status: 'published' });
    const { warnings } = await importFonds('Decidido', ['A', { title: 'B', date: '1900' }]);
    expect(warnings).toContain(`a description that was changed in the editor (${items[0]})`);
  });

  test('keeps restorable what it deletes of the editor’s work, and leaves other additions', async () => {
    const { id, items } = await importFonds('Podado', ['A', 'B']);
    const [lost, spared] = [await add(items[1], 'Añadida'), await add(id, 'Intacta')];
    const after = await importFonds('Podado', ['A']);
    expect(after.warnings).toContain(`added or changed in the editor (${lost})`);
    expect(after.items).toEqual([items[0], spared]);
    await restoreDeletion(db, ANA, (await listDeletions(db, ANA, ALL))[0].id);
    expect(await idsUnder(id)).toEqual([items[0], spared, lost]);
  });

  test('publishes nothing that was withdrawn, and says what it brings back', async () => {
    const { items } = await importFonds('Retirado', [...'ABCD']);
    for (const id of items.slice(0, 3)) await setStatus(db, ANA, id, { status: 'withdrawn' });
    await setStatus(db, ANA, items[1], { status: 'draft' });
    for (const id of items.slice(2)) await deleteUnit(db, ANA, id, 1);
    const { warnings } = await importFonds('Retirado', [...'ABCD']);
    const statuses = await Promise.all(items.map(async (id) => (await stored(id)).status));
    expect(statuses).toEqual(['withdrawn', 'draft', 'withdrawn', 'published']);
    expect(warnings).toMatch(/3 descriptions that were withdrawn.*brings back 2/s);
    expect(await db('deletions').whereIn('unit_id', items)).toEqual([]);
  });

  test('withdraws what it takes out from beneath a withdrawn unit, and nothing that stays there', async () => {
    const box = { title: 'Caja', children: ['Informe'] };
    const series = { title: 'Reservada', children: [box, 'Historia clínica', 'Denuncia'] };
    const { items } = await importFonds('Vaciado', [series, 'Abierta']);
    const [boxId, leaving, staying] = await idsUnder(items[0]);
    await setStatus(db, ANA, items[0], { status: 'withdrawn' });

    const emptied = { ...series, children: [{ ...box, children: ['Informe', 'Denuncia'] }] };
    const next = [emptied, { title: 'Abierta', children: ['Historia clínica'] }];
    expect((await importFonds('Vaciado', next)).warnings).toContain(`withdrawn too (${leaving})`);
    await importFonds('Vaciado', next);
    expect(await stored(leaving)).toMatchObject({ parent_id: items[1], status: 'withdrawn' });
    expect(await stored(staying)).toMatchObject({ parent_id: boxId, status: 'published' });

    // The withdrawn series itself is dropped, and its box moves up.
    const { id } = await importFonds('Vaciado', [...emptied.children, next[1]]);
    const shown = await db('units').where({ root_id: id, is_public: true }).pluck('id');
    expect(shown.sort()).toEqual([id, items[1]].sort());
  });

  test('warns when it no longer knows a withdrawn unit, which may be there as another', async () => {
    const { items } = await importFonds('Rebautizado', ['Actas', 'Denuncia']);
    await setStatus(db, ANA, items[1], { status: 'withdrawn' });
    const { warnings } = await importFonds('Rebautizado', ['Actas', 'Oficio']);
    expect(warnings).toContain(`withdrawn is not found in the file (${items[1]})`);
  });
});
