import { updateArchive } from '../../../src/catalog/archives/edit.js';
import { mintId } from '../../../src/catalog/ids.js';
import { applyNewMappings, refreshSource } from '../../../src/catalog/write/rederive.js';
import { writeCatalog } from '../../../src/catalog/write/writer.js';
import { textAt } from '../../../src/xml/element.js';
import { legajosPerTest } from '../../support/legajo.js';
import { listRecords } from '../../support/oai.js';

const start = legajosPerTest();
const PREFIXES = ['oai_dc', 'ead', 'oai_ead'];

function unit(title, parent, more = {}) {
  const place = { id: mintId(), parentId: parent?.id ?? null, position: 'a0' };
  return { ...place, status: 'published', sourceId: null, description: { title }, ...more };
}

const edited = (original, changes) => ({
  ...original,
  description: { ...original.description, ...changes },
});

/** Two fonds, the first with a series and an item, all stamped yesterday. */
async function catalogue() {
  const legajo = await start();
  const [fonds, other] = [unit('fonds'), unit('other')];
  const series = unit('series', fonds);
  const item = unit('item', series);
  const units = { fonds, other, series, item };
  const write = (work) => writeCatalog(legajo.db, work);
  const put = (...batch) => write((writer) => writer.put(batch));
  await put(item, series, fonds, other);
  await legajo.ageRecords();

  /** By prefix, the names of the records stamped since the last call. A tombstone has a "†". */
  async function changes() {
    const from = `${new Date(Date.now() - 3_600_000).toISOString().slice(0, 19)}Z`;
    const nameOf = ({ id, deleted }) =>
      Object.keys(units).find((name) => units[name].id === id) + (deleted ? '†' : '');
    const found = {};
    for (const prefix of PREFIXES) {
      found[prefix] = (await listRecords(legajo, prefix, { from })).map(nameOf).sort().join(' ');
    }
    await legajo.ageRecords();
    return found;
  }
  return { legajo, write, put, changes, ...units };
}

const NONE = { oai_dc: '', ead: '', oai_ead: '' };

test('an edit stamps the unit, and its finding aid but not the record of its fonds', async () => {
  const { put, changes, item } = await catalogue();
  expect(await put(edited(item, { title: 'new' }))).toMatchObject({ updated: 1 });
  expect(await changes()).toEqual({ oai_dc: 'item', ead: 'item', oai_ead: 'fonds' });
});

test('an edit stamps only the formats in which it shows', async () => {
  const { put, changes, item } = await catalogue();
  await put(edited(item, { appraisal: 'Keep' }));
  expect(await changes()).toEqual({ oai_dc: '', ead: 'item', oai_ead: 'fonds' });
  await put({ ...edited(item, { appraisal: 'Keep' }), internal: { note: 'Staff only' } });
  expect(await changes()).toEqual(NONE);
});

test('a change that is undone within one write stamps nothing', async () => {
  const { write, changes, series } = await catalogue();
  await write(async (writer) => {
    await writer.put([{ ...series, status: 'withdrawn' }]);
    await writer.put([series]);
  });
  expect(await changes()).toEqual(NONE);
});

test('an inherited value reaches and stamps descendants, down to one that has its own', async () => {
  const { legajo, put, changes, fonds, series, item } = await catalogue();
  await put(edited(fonds, { creators: [{ name: 'Cabildo' }] }));
  expect((await changes()).oai_dc).toBe('fonds item series');
  const { metadata } = (await listRecords(legajo)).find(({ id }) => id === item.id);
  expect(textAt(metadata, 'creator')).toBe('Cabildo');

  await put(edited(series, { creators: [{ name: 'Escribano' }] }));
  await changes();
  await put(edited(fonds, { creators: [{ name: 'Concejo' }] }));
  expect((await changes()).oai_dc).toBe('fonds');
});

test('a move stamps both finding aids, and the descendants whose set changes', async () => {
  const { put, changes, series, other } = await catalogue();
  await put({ ...series, parentId: other.id });
  expect(await changes()).toEqual({
    oai_dc: 'item series',
    ead: 'item series',
    oai_ead: 'fonds other',
  });
});

test('a fonds put under another stops being a finding aid, and stays a record', async () => {
  const { put, changes, fonds, other } = await catalogue();
  await put({ ...other, parentId: fonds.id });
  expect(await changes()).toEqual({ oai_dc: 'other', ead: 'other', oai_ead: 'fonds other†' });
});

test('withdrawing an ancestor buries its descendants, and publishing it brings them back', async () => {
  const { legajo, put, changes, fonds, item } = await catalogue();
  await put({ ...fonds, status: 'withdrawn' });
  const buried = 'fonds† item† series†';
  expect(await changes()).toEqual({ oai_dc: buried, ead: buried, oai_ead: 'fonds†' });
  await legajo.http.get(`/api/descriptions/${item.id}`).expect(410);
  expect((await legajo.http.get('/api/search?q=item')).body.total).toBe(0);

  await put(fonds);
  expect((await changes()).oai_dc).toBe('fonds item series');
  expect((await legajo.http.get('/api/search?q=item')).body.total).toBe(1);
});

test('removing a unit takes its subtree, and leaves tombstones for what was served alone', async () => {
  const { write, put, changes, series } = await catalogue();
  await put(unit('draft', series, { status: 'draft' }));
  expect(await changes()).toEqual(NONE);

  expect(await write((writer) => writer.remove([series.id]))).toBe(3);
  expect(await changes()).toEqual({
    oai_dc: 'item† series†',
    ead: 'item† series†',
    oai_ead: 'fonds',
  });
});

test('a loop, a missing parent and an invalid description are refused, and nothing is written', async () => {
  const { legajo, put, fonds, other, item } = await catalogue();
  const before = await legajo.units();
  const renamed = edited(other, { title: 'renamed' });

  await expect(put(renamed, { ...fonds, parentId: item.id })).rejects.toThrow('inside itself');
  await expect(put(renamed, { ...item, parentId: mintId() })).rejects.toThrow('does not exist');
  const misdated = edited(item, { dates: [{ text: 'x', start: 'yesterday' }] });
  await expect(put(renamed, misdated)).rejects.toThrow('In "item", dates/0/start must match');
  expect(await legajo.units()).toEqual(before);
});

test('characters that XML or PostgreSQL refuse are dropped on the way in', async () => {
  const { legajo, put, other } = await catalogue();
  await put(edited(other, { title: 'a\u0000b\u0008c\uD800d\uFFFE 𝄞' }));
  expect((await legajo.units()).find(({ id }) => id === other.id).title).toBe('abcd 𝄞');
});

test('a child added while its fonds is being withdrawn does not stay public', async () => {
  const { legajo, write, put, fonds, series } = await catalogue();
  let adding;
  await write(async (writer) => {
    await writer.put([{ ...fonds, status: 'withdrawn' }]);
    adding = put(unit('latecomer', series));
  });
  await adding;
  expect((await legajo.http.get('/api/search?q=latecomer')).body.total).toBe(0);
});

test('a new mapping stamps the records that come out differently, and no others', async () => {
  const { legajo, changes, item } = await catalogue();
  // What an earlier release would have left behind.
  await legajo.db.raw(`update units set derived_digest = 'old'`);
  await legajo.db.raw(`update records set digest = 'old' where prefix = 'oai_dc' and unit_id = ?`, [
    item.id,
  ]);

  await applyNewMappings(legajo.db, () => undefined);
  expect(await changes()).toEqual({ ...NONE, oai_dc: 'item' });
});

test('descriptions that give any name that an archive has had belong to it', async () => {
  const { legajo, put, fonds, other, series } = await catalogue();
  await put(edited(fonds, { archive: 'Primero' }));
  for (const name of ['Segundo', 'Tercero']) {
    await updateArchive(legajo.db, 'primero', { name, profile: {}, isHidden: false });
  }
  await put(edited(other, { archive: 'SEGUNDO' }), edited(series, { archive: 'Tercero' }));

  expect(new Set((await legajo.units()).map(({ archiveId }) => archiveId))).toEqual(
    new Set(['primero']),
  );
  expect(await listRecords(legajo, 'oai_dc', { set: 'primero' })).toHaveLength(4);
});

test("a source's rules reach all its units", async () => {
  const { legajo, write, put } = await catalogue();
  const row = { url: 'https://example.org/oai', name: 'Source', prefix: 'ead' };
  const [{ id: sourceId }] = await legajo.db('sources').insert(row, 'id');
  const top = unit('harvested', undefined, { sourceId });
  await put(top, unit('harvested child', top, { sourceId }));
  const found = async () => (await legajo.http.get('/api/search?q=harvested')).body.results;
  const change = (rules) =>
    write(async (writer) => {
      await writer.db('sources').update(rules);
      await refreshSource(writer, sourceId);
    });

  await change({ archive: 'Lejano' });
  expect((await found()).map(({ archive }) => archive)).toEqual(['Lejano', 'Lejano']);
  expect(await listRecords(legajo)).toHaveLength(4);
  await change({ is_hidden: true });
  expect(await found()).toEqual([]);
});
