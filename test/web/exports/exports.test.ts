import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { archiveIdOf } from '../../../src/catalog/archive-id.js';
import { ead3FindingAid } from '../../../src/formats/ead/write-ead3.js';
import { eadFindingAid } from '../../../src/formats/ead/write.js';
import { writeFindingAid } from '../../../src/formats/write-finding-aid.js';
import { withLock } from '../../../src/platform/locks.js';
import { takeAttempt } from '../../../src/platform/rate-limit.js';
import { childAt, childElements, textAt } from '../../../src/xml/element.js';
import { anyDescription, FULL, LINKS } from '../../formats/descriptions.js';
import { read } from '../../formats/reading.js';
import { runCommand } from '../../support/command.js';
import { ead } from '../../support/ead.js';
import { loggedIn } from '../../support/forms.js';
import { legajosPerTest, startLegajo } from '../../support/legajo.js';
import { parseXml } from '../../support/oai.js';
import { exported, outline } from '../../support/round-trip.js';

const start = legajosPerTest();
const secret = (words) => `<acqinfo audience="internal"><p>${words}</p></acqinfo>`;
const FONDS = ead({
  title: 'Concejo',
  body: `<accessrestrict><p>Libre</p></accessrestrict>${secret('secret gift')}`,
  children: [
    { title: 'Actas', children: ['=1+1', { title: 'secret draft', internal: true }] },
    { title: 'secret series', internal: true, children: ['secret child'] },
    {
      title: 'Depósito',
      did: '<repository>Otro Archivo</repository>',
      body: secret('foreign secret'),
      children: [{ title: 'foreign secret draft', internal: true }],
    },
  ],
});
const FILES = ['ead.xml', 'ead3.xml', 'atom.csv'];
let legajo, units, ids, archivist;

beforeAll(async () => {
  legajo = await startLegajo();
  await legajo.importXml(FONDS);
  units = await legajo.units();
  ids = Object.fromEntries(units.map(({ title, id }) => [title, id]));
  archivist = await loggedIn(legajo, 'archivist');
});
afterAll(() => legajo.close());

const staffFile = async (client, title, query) =>
  (await client.get(`/admin/descriptions/${ids[title]}/export/file?${query}`)).text;

test.each(['ead', 'ead3', 'csv'])(
  "staff's %s brings drafts and internal notes back as they were",
  async (format) => {
    const copy = await start();
    const file = await staffFile(archivist, 'Concejo', `format=${format}`);
    await copy.importFiles([await copy.write(file, 'export')]);
    expect(outline(await copy.units())).toEqual(outline(units));
  },
);

test.each([eadFindingAid, ead3FindingAid])('any internal notes read back from $prefix', (format) =>
  fc.assert(
    fc.asyncProperty(anyDescription, async (notes) => {
      // A unit has one level, and that is public.
      const withheld = { ...notes, level: undefined, note: 'kept' };
      const unit = { id: 'top', parentId: null, description: FULL, withheld };
      const { top } = await read(await text(writeFindingAid(format, [[unit]], LINKS)));
      expect([top.description, top.internal]).toEqual([FULL, withheld]);
    }),
    { seed: 3, numRuns: 30 },
  ),
);

test.each(['ead', 'csv'])(
  'what a draft hides stays hidden when exported alone as %s',
  async (format) => {
    const copy = await start();
    const file = await exported(legajo, format, ids['secret child']);
    await copy.importFiles([await copy.write(file, 'export')]);
    expect(await copy.units()).toMatchObject([
      { status: 'draft', archive: 'Archivo de Prueba', accessConditions: 'Libre' },
    ]);
  },
);

test.each(FILES)('the public %s holds only what is public', async (name) => {
  const reply = await legajo.http.get(`/descriptions/${ids.Concejo}/${name}`).expect(200);
  expect(reply.headers['content-disposition']).toContain(`${ids.Concejo}.${name}`);
  expect(reply.text).toContain('Depósito');
  expect(reply.text).not.toMatch(/secret|audience/);
  await legajo.http.get(`/descriptions/${ids['secret child']}/${name}`).expect(404);
});

test('staff may leave out what is not public, and see other archives as the public does', async () => {
  expect((await archivist.get(`/admin/descriptions/${ids.Concejo}/export`)).text).toContain(
    'not public: 4. With internal notes: 2.',
  );
  expect(await staffFile(archivist, 'Concejo', 'format=ead&content=public')).not.toContain(
    'secret',
  );
  await archivist.get(`/admin/descriptions/${ids.Concejo}/export/file?format=docx`).expect(400);

  const account = { email: 'a@example.org', archiveIds: [archiveIdOf('Archivo de Prueba')] };
  const limited = await loggedIn(legajo, 'describer', account);
  const xml = await staffFile(limited, 'Concejo', 'format=ead');
  expect(xml).toMatch(/secret gift.*secret draft.*Depósito/s);
  expect(xml).not.toContain('foreign');
  await limited.get(`/admin/descriptions/${ids.Depósito}/export`).expect(403);
  await limited.get(`/admin/descriptions/${ids['foreign secret draft']}/export`).expect(404);
});

test('a change to an internal note moves no datestamp', async () => {
  const other = await start();
  await other.importXml(ead({ body: secret('one') }));
  await other.ageRecords();
  const before = await other.db('records').orderBy('prefix');
  expect(await other.importXml(ead({ body: secret('two') }))).toMatchObject({ updated: 1 });
  expect(await other.db('records').orderBy('prefix')).toEqual(before);
});

test('public PDFs are made one at a time, and counted for each address', async () => {
  const pdf = () => legajo.http.get(`/descriptions/${ids.Concejo}/finding-aid.pdf`);
  const { body } = await pdf().expect('Content-Type', 'application/pdf');
  expect(body.toString('latin1')).toMatch(/^%PDF.*%%EOF\n$/s);

  await withLock(legajo.db, 'download', async () => {
    await legajo.http.get(`/descriptions/${ids.Concejo}/ead.xml`).expect(200);
    await pdf().expect(503).expect('Retry-After', '60').expect('Content-Type', /html/);
  });
  const allowance = { key: ['download', '127.0.0.1'], most: 30, minutes: 10 };
  while (await takeAttempt(legajo.db, allowance, new Date()));
  await pdf().expect(429);
  await archivist.get(`/admin/descriptions/${ids.Concejo}/export/file?format=pdf`).expect(200);
});

test('a very long public PDF is refused, and a reader who stalls holds up nobody', async () => {
  const other = await start();
  await other.importXml(ead());
  const [{ id }] = await other.units();
  // Straight into the table, since the writer would take a while.
  await other.db.raw(`
    insert into units
    select (json_populate_record(units, json_build_object(
      'id', 'c' || n, 'parent_id', id, 'description', json_build_object('title', repeat(md5(n::text), 20))
    ))).* from units, generate_series(1, 20000) as n`);
  const refused = await other.http.get(`/descriptions/${id}/finding-aid.pdf`).expect(422);
  expect(refused.text).toContain('up to 20,000 descriptions');

  const address = `${other.url}/descriptions/${id}/atom.csv`;
  const stalled = await fetch(address, { headers: { 'accept-encoding': 'identity' } });
  await withLock(other.db, 'download', async () => undefined);
  const titles = (await stalled.text()).match(/^c\d+,/gm);
  expect([titles.length, new Set(titles).size]).toEqual([20_000, 20_000]);
});

test('an archive goes out as EAG, with its public fonds, unless it is hidden', async () => {
  const id = archiveIdOf('Archivo de Prueba');
  const profile = {
    identifier: 'PE-AP',
    city: 'Cuzco',
    country: 'Perú',
    type: 'Archivo municipal',
  };
  await legajo.db('archives').where({ id }).update({ profile });
  const eag = await parseXml((await legajo.http.get(`/archives/${id}/eag.xml`)).text);
  const repository = childAt(eag, 'archguide', 'desc', 'repositories', 'repository');
  expect([
    textAt(eag, 'control', 'recordId'),
    textAt(eag, 'archguide', 'identity', 'autform'),
    textAt(eag, 'archguide', 'identity', 'repositoryType'),
    textAt(repository, 'geogarea'),
    textAt(repository, 'location', 'municipalityPostalcode'),
    ...childElements(childAt(eag, 'relations')).map(({ attributes }) => attributes.href),
  ]).toEqual([
    ...['PE-AP', 'Archivo de Prueba', 'Municipal archives', 'South America', 'Cuzco'],
    `${legajo.url}/descriptions/${ids.Concejo}`,
  ]);

  await legajo.db('archives').where({ id }).update({ is_hidden: true });
  await legajo.http.get(`/archives/${id}/eag.xml`).expect(404);
  await archivist.get(`/archives/${id}/eag.xml`).expect(200);
});

test('the command takes the only fonds, and asks which archive if there are several', async () => {
  const run = (...args) => runCommand(['export', ...args], legajo.settings);
  const [ead3, eag] = await Promise.all([
    run('--format', 'ead3', '--public'),
    run('--format', 'eag'),
  ]);
  expect((await read(ead3.stdout)).top.description.title).toBe('Concejo');
  expect(ead3.stdout).not.toContain('secret');
  expect(eag).toMatchObject({ status: 1, stderr: expect.stringContaining('otro-archivo') });

  await legajo.importXml(ead({ title: 'Otro', eadid: 'otro' }));
  await expect(exported(legajo, 'ead')).rejects.toThrow('the catalogue has several');
});
