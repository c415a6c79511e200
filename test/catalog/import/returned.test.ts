import { mintId } from '../../../src/catalog/ids.js';
import { writeCatalog } from '../../../src/catalog/write/writer.js';
import { ead } from '../../support/ead.js';
import { startLegajo } from '../../support/legajo.js';
import { exported } from '../../support/round-trip.js';

let legajo;
beforeAll(async () => (legajo = await startLegajo()));
afterAll(() => legajo.close());
beforeEach(async () => {
  const ids = await legajo.db('units').whereNull('parent_id').pluck('id');
  await writeCatalog(legajo.db, (writer) => writer.remove(ids));
  await legajo.db.raw('delete from sheets; delete from outlines; delete from finding_aids');
});

async function load(content, options = {}) {
  const path = await legajo.write(content, content.startsWith('<') ? 'file.xml' : 'file.csv');
  const { created, updated, deleted, rejected, warnings } = await legajo.importFiles(
    [path],
    options,
  );
  expect(rejected ? warnings : []).toEqual([]);
  return { counts: [created, updated, deleted], said: warnings.join('\n') };
}

const titles = async () => (await legajo.units()).map(({ title }) => title).join(' ');
const publicEad = async (id) => (await legajo.http.get(`/descriptions/${id}/ead.xml`)).text;

/** A fonds that came from no file. */
async function described() {
  const units = {};
  const add = (title, parent, status, more = {}, internal = undefined) => {
    const position = `a${Object.keys(units).length}`;
    const place = { id: mintId(), parentId: units[parent]?.id ?? null, position };
    units[title] = { ...place, status, sourceId: null, description: { title, ...more }, internal };
  };
  const top = { level: 'fonds', archive: 'Archivo A', creators: [{ name: 'Ana' }] };
  add('Mill', null, 'published', top, { note: 'secret' });
  add('Letters', 'Mill', 'published');
  add('Weir', 'Letters', 'published', { findingAidId: 'moved-here' });
  add('Wages', 'Mill', 'withdrawn');
  add('Ledger', 'Wages', 'published');
  add('Plans', 'Mill', 'published');
  await writeCatalog(legajo.db, (writer) => writer.put(Object.values(units)));
  return units;
}

test.each(['ead', 'ead3', 'csv'])('an export as %s updates its branch in place', async (format) => {
  const { Mill, Letters, Ledger } = await described();
  const before = await legajo.units();
  for (const { id } of [Mill, Letters, Ledger]) {
    expect((await load(await exported(legajo, format, id))).counts).toEqual([0, 0, 0]);
  }
  const edited = (await exported(legajo, format, Mill.id)).replaceAll('Mill', 'Forge');
  expect((await load(edited)).counts).toEqual([0, 1, 0]);
  expect(await legajo.units()).toEqual([{ ...before[0], title: 'Forge' }, ...before.slice(1)]);
});

test('an export is known by a relative address, but a Dublin Core record overwrites nothing', async () => {
  const { Mill } = await described();
  const relative = (await exported(legajo, 'ead', Mill.id)).replaceAll(legajo.url, '');
  expect((await load(relative)).counts).toEqual([0, 0, 0]);
  const record = await legajo.http.get(`/descriptions/${Mill.id}/dc.xml`).buffer();
  expect((await load(record.text)).counts).toEqual([1, 0, 0]);
});

test('a public export loses no draft and no internal note', async () => {
  const { Mill } = await described();
  const before = await legajo.units();
  expect((await load(await publicEad(Mill.id))).said).toContain('2 descriptions of the exported');
  expect(await legajo.units()).toEqual(before);
});

test('a component copied with its id is added, and only once', async () => {
  const { Mill, Plans } = await described();
  const copy = `<c id="id-${Plans.id}"><did><unittitle>Maps</unittitle></did></c>`;
  const file = (await publicEad(Mill.id)).replace(`<c id="id-${Plans.id}"`, `${copy}$&`);
  expect((await load(file)).counts).toEqual([1, 0, 0]);
  expect((await load(file)).counts).toEqual([0, 0, 0]);
  expect(await titles()).toBe('Mill Letters Weir Maps Wages Ledger Plans');
  expect((await legajo.units()).at(-1).id).toBe(Plans.id);
});

test('an export used as a template, or imported as new, overwrites nothing', async () => {
  await load('Code,Title\nM,Mill\nM/1,Letters');
  const [{ id }] = await legajo.units();
  const file = await exported(legajo, 'ead', id);
  const other = file.replaceAll('Mill', 'Forge').replaceAll('>M', '>F');
  expect(await load(other)).toEqual({ counts: [2, 0, 0], said: expect.stringContaining(id) });
  expect((await load(file, { replaces: null })).counts).toEqual([2, 0, 0]);
  expect((await load(other, { replaces: id })).counts).toEqual([0, 2, 0]);
});

test("a sheet's fonds, edited as EAD, still takes new versions of the sheet", async () => {
  const sheet = 'Code,Title\nM,Mill\nM/1,Letters\nM/2,Plans';
  await load(sheet);
  const before = await legajo.units();
  const file = await exported(legajo, 'ead', before[0].id);
  expect((await load(file.replace('Plans', 'Maps'))).counts).toEqual([0, 1, 0]);
  await load(sheet);
  expect(await legajo.units()).toEqual(before);
});

test('an imported finding aid loses the public components that are cut from its export', async () => {
  const holder = { title: 'b', children: [{ title: 'c', internal: true }] };
  const original = ead({ children: ['a', holder, 'd'] });
  await load(original);
  const before = await legajo.units();
  const file = (await publicEad(before[0].id)).replace(/<c .*?<\/c>.*?<\/c>/s, '');
  expect((await load(file)).counts).toEqual([0, 0, 1]);
  expect(await titles()).toBe('Fondo b c d');
  await load(original);
  expect((await legajo.units()).map(({ id }) => id)).toEqual(before.map(({ id }) => id));
});

test("an export is refused beyond its sender's archives and role", async () => {
  const { Mill } = await described();
  const before = await legajo.units();
  const file = (await publicEad(Mill.id)).replaceAll('Archivo A', 'Archivo B');
  for (const scope of [{ archiveIds: ['archivo-b'] }, { draftsOnly: true }]) {
    expect((await legajo.importXml(file, { scope })).rejected).toBe(1);
  }
  expect(await legajo.units()).toEqual(before);
});
