import { readdir, utimes, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { archiveIdOf } from '../../../src/catalog/archive-id.js';
import { saveUnit } from '../../../src/catalog/edit/save.js';
import { importTasks } from '../../../src/catalog/import/jobs.js';
import { Refusal } from '../../../src/platform/refusal.js';
import { isWaitingFor } from '../../support/database.js';
import { ead } from '../../support/ead.js';
import { loggedIn } from '../../support/forms.js';
import { until } from '../../support/harvesting.js';
import { startLegajo } from '../../support/legajo.js';

const EDITOR = { name: 'Ana', mayPublish: true, archiveIds: null };
const DAY_MS = 86_400_000;
let legajo, tasks, archivist;

beforeAll(async () => {
  legajo = await startLegajo();
  tasks = importTasks(legajo.services);
  archivist = await loggedIn(legajo, 'archivist');
});
afterAll(() => legajo.close());

const textOf = (html) =>
  /<main.*<\/main>/s
    .exec(html)[0]
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');
const fonds = (title, children, more = {}) => ead({ title, eadid: title, children, ...more });
const storedFiles = () => readdir(path.join(legajo.folder, 'imports'));

async function unitsOf(title) {
  const root = legajo.db('units').whereRaw(`description->>'title' = ?`, title).select('id');
  const ids = await legajo.db('units').whereIn('root_id', root).pluck('id');
  return (await legajo.units()).filter(({ id }) => ids.includes(id));
}
const titlesOf = async (title) => (await unitsOf(title)).map((unit) => unit.title);

/** Sends a file. No worker runs: `work` does its job, and gives the page as it then reads. */
async function send(content, { by = archivist, name = 'fondo.xml', ...fields } = {}) {
  const { location } = (await by.upload('/admin/imports', [['file', name, content]], fields))
    .headers;
  const id = Number(location.split('/').at(-1));
  const page = async (rest = '') => textOf((await by.get(location + rest)).text);
  const post = (action, form = {}) => by.post(`${location}/${action}`, form);
  async function work(signal = new AbortController().signal) {
    await tasks.importUpload.run(id, signal);
    return page();
  }
  return { id, location, page, post, work, confirm: (round = '1') => post('confirm', { round }) };
}

/** Runs `meanwhile` when the job has begun its transaction, and holds the job up until then. */
async function interrupting(upload, meanwhile, signal?) {
  const gate = await legajo.db.transaction();
  // Pages may still read it.
  await gate.raw('lock table units in exclusive mode');
  const working = upload.work(signal);
  working.catch(() => undefined);
  try {
    await until(() => isWaitingFor(legajo.db, 'units'));
    legajo.clock.offsetMs += 2000;
    await meanwhile();
  } finally {
    await gate.commit();
  }
  return working;
}

test('a file is checked, changes nothing until it is confirmed, and is then imported', async () => {
  const upload = await send(fonds('Molino', ['Cartas <b>', 'Planos']).replace('<b>', '&lt;b>'));
  const waiting = await archivist.get(upload.location);
  expect(waiting.headers.refresh).toBe('2');
  expect((await archivist.get(`${upload.location}?still=yes`)).headers.refresh).toBeUndefined();

  const dryRun = await upload.work();
  expect(dryRun).toContain('To be created 3 To be changed 0 To be deleted 0');
  expect(dryRun).toContain('Cartas &lt;b&gt;');
  expect(dryRun).toContain('lacks an essential element: dates');
  expect(await titlesOf('Molino')).toEqual([]);

  await upload.confirm();
  expect(await upload.work()).toContain('The file has been imported.');
  expect(await titlesOf('Molino')).toEqual(['Molino', 'Cartas <b>', 'Planos']);
  expect(await storedFiles()).toEqual([]);

  // A second click, and a second delivery of the job.
  expect((await upload.confirm()).status).toBe(303);
  expect(await upload.work()).toContain('Created 3');
  const lines = await legajo.db('audit_lines').where({ action: 'imports.audit.confirmed' });
  expect(lines).toMatchObject([{ subject: 'fondo.xml', details: { created: 3 } }]);
  expect((await upload.post('cancel')).status).toBe(409);
});

test('the dry run of a new version names what would change, and in what', async () => {
  const letters = { title: 'Cartas', code: 'C' };
  await legajo.importXml(fonds('Ferrería', [letters, 'Planos', 'Fotos']));
  const upload = await send(
    fonds('Ferrería', [
      { ...letters, date: '1900' },
      { title: 'Planos', internal: true },
    ]),
  );
  const dryRun = await upload.work();
  expect(dryRun).toContain('To be created 0 To be changed 2 To be deleted 1 Unchanged 1');
  expect(dryRun).toContain('To be deleted Fotos');
  expect(dryRun).toMatch(/Cartas C Changes in: Date\S* Planos Changes in: Status/);
  expect(dryRun).toContain('One published description would cease to be public.');

  await upload.post('check', { replaces: 'nothing' });
  expect(await upload.work()).toContain('To be created 3 To be changed 0 To be deleted 0');
  const stale = await upload.confirm('1');
  expect([stale.status, textOf(stale.text)]).toEqual([409, expect.stringContaining('moved on')]);
});

test("an edited EAD export of a sheet's fonds updates it", async () => {
  const sheet = 'Signatura;Título\nB;Tenería\nB/1;Cuentas';
  await legajo.importFiles([await legajo.write(sheet, 'teneria.csv')]);
  const [top, part] = await unitsOf('Tenería');
  const file = await archivist.get(`/admin/descriptions/${top.id}/export/file?format=ead`);
  const upload = await send(file.text.replace('Cuentas', 'Libros'));
  expect(await upload.work()).toContain('To be created 0 To be changed 1 To be deleted 0');
  await upload.confirm();
  await upload.work();
  expect(await unitsOf('Tenería')).toEqual([top, { ...part, title: 'Libros' }]);
});

test('a long list is paged, and a file that the catalogue holds has nothing to confirm', async () => {
  const xml = fonds(
    'Fichero',
    Array.from({ length: 120 }, (_, n) => `Ficha ${n + 1}`),
  );
  const upload = await send(xml);
  expect(await upload.work()).toContain('See 111 more');
  expect(await upload.page('/list/created?page=2')).toMatch(/fondo.xml Ficha 100 .* Ficha 120/);
  await legajo.importXml(xml);
  await upload.post('check');
  const dryRun = await upload.work();
  expect(dryRun).toContain('nothing to import');
  expect(dryRun).not.toContain('Confirm the import');
});

test('a confirmation does nothing if an edit came after the dry run, though the counts are equal', async () => {
  const version = (date) => fonds('Batán', [{ title: 'Cuentas', code: 'C', date }]);
  await legajo.importXml(version('1900'));
  const upload = await send(version('1901'));
  expect(await upload.work()).toContain('To be changed 1');

  const [, { id }] = await unitsOf('Batán');
  await saveUnit(legajo.db, EDITOR, id, ({ description }) => ({
    description: { ...description, note: 'Cotejado' },
  }));
  await upload.confirm();
  await upload.work();
  const again = await upload.work();
  expect(again).toContain('Nothing was imported.');
  expect(again).toMatch(/Changes in: Note\S*, Date/);
  expect((await unitsOf('Batán'))[1]).toMatchObject({
    note: 'Cotejado',
    dates: [{ text: '1900' }],
  });

  await upload.confirm('2');
  expect(await upload.work()).not.toContain('Nothing was imported.');
  expect((await unitsOf('Batán'))[1].dates).toMatchObject([{ text: '1901' }]);
});

test('a file shown as new does not replace one that arrived in the meantime', async () => {
  const upload = await send(fonds('Tejar', ['Cartas']));
  await upload.work();
  await legajo.importXml(fonds('Tejar', ['Cartas', 'Planos']));
  await upload.confirm();
  await upload.work();
  expect(await upload.work()).toMatch(/Nothing was imported.* To be deleted 1/);
  expect(await titlesOf('Tejar')).toHaveLength(3);
});

test('a fault is told with its line or row, in the language of the page', async () => {
  const xml = await send('<ead>\n<archdesc>\n<did></archdesc></ead>');
  expect(await xml.work()).toContain('line 3: this closing tag does not match');
  expect((await xml.confirm()).status).toBe(409);
  expect(await xml.page('?lang=es')).toContain('línea 3:');
  await xml.page('?lang=en');

  const sheet = await send('id,parent id,title\n1,,Fondo\n2,9,Serie\n', { name: 'a.csv' });
  expect(await sheet.work()).toMatch(/Warnings row 3: its parent/);
  expect((await archivist.upload('/admin/imports', [])).status).toBe(422);
});

test('the template imports', async () => {
  const { text, headers } = await archivist.get('/admin/imports/template.csv');
  expect(headers['content-disposition']).toMatch(/^attachment.*\.csv/);
  const upload = await send(text, { name: 'inventario.csv' });
  expect(await upload.work()).toContain('To be created 3');
  await upload.confirm();
  expect(await upload.work()).toContain('Created 3');
});

test('a describer imports drafts only, and cannot change what is published', async () => {
  const by = await loggedIn(legajo, 'describer');
  const upload = await send(fonds('Lagar', ['Cartas']), { by, status: 'published' });
  await upload.work();
  await upload.confirm();
  await upload.work();
  expect((await unitsOf('Lagar')).map(({ status }) => status)).toEqual(['draft', 'draft']);

  await legajo.importXml(fonds('Horno', ['Cartas']));
  const over = await send(fonds('Horno', []), { by });
  expect(await over.work()).toContain('your account works only on drafts');
});

test('limited staff import into their archives only, by the limits that hold when they confirm', async () => {
  await legajo.importXml(fonds('Propio', [], { archive: 'Mío' }));
  const account = { email: 'limited@example.org', archiveIds: [archiveIdOf('Mío')] };
  const by = await loggedIn(legajo, 'archivist', account);
  expect(await (await send(fonds('Ajeno', []), { by })).work()).toContain('not one of yours');

  const upload = await send(fonds('Noria', [], { archive: '' }), { by, archive: 'Mío' });
  expect(await upload.work()).toContain('To be created 1');
  await legajo
    .db('users')
    .where({ id: by.user.id })
    .update({ archive_ids: ['other'] });
  await upload.confirm();
  expect(await upload.work()).toContain('not one of yours');
  expect(await titlesOf('Noria')).toEqual([]);
});

async function confirmed(title) {
  const upload = await send(fonds(title, ['Cartas']));
  await upload.work();
  await upload.confirm();
  return upload;
}

test('an import that is cancelled while it runs keeps nothing', async () => {
  const upload = await confirmed('Fragua');
  expect(await interrupting(upload, () => upload.post('cancel'))).toContain('was discarded');
  expect(await titlesOf('Fragua')).toEqual([]);
});

test('an import that is cut short keeps nothing, and is done whole the next time', async () => {
  const upload = await confirmed('Salina');
  const closing = new AbortController();
  await expect(interrupting(upload, () => closing.abort(), closing.signal)).rejects.toThrow(
    'abort',
  );
  expect(await titlesOf('Salina')).toEqual([]);
  expect(await upload.page()).toContain('Step 1 of 2');
  expect(await upload.work()).toContain('Created 2');
});

test('a job that is given up says why, and its file can be checked again', async () => {
  const upload = await confirmed('Pósito');
  await tasks.importUpload.giveUp(upload.id, new Refusal('operation.jobKeptDying'));
  expect(await upload.page()).toMatch(/could not finish.* Problems \w/);
  await upload.post('check');
  expect(await upload.work()).toContain('To be created 2');
});

test('uploads that nobody confirms are cleared, and then their reports', async () => {
  const upload = await send(fonds('Olvido', []));
  await upload.work();
  const kept = await storedFiles();
  const [stray, arriving] = ['stray', 'arriving'].map((name) =>
    path.join(legajo.folder, 'imports', name),
  );
  for (const file of [stray, arriving]) await writeFile(file, '');
  await utimes(stray, 0, 0);
  await tasks.sweepImports.run();
  expect((await storedFiles()).sort()).toEqual([...kept, 'arriving'].sort());

  const sweepAfter = (days) => {
    const now = () => new Date(Date.now() + days * DAY_MS);
    return importTasks({ ...legajo.services, now }).sweepImports.run();
  };
  await sweepAfter(5);
  expect(await storedFiles()).toEqual([]);
  expect(await upload.page()).toContain('has been removed');
  expect((await upload.confirm()).status).toBe(409);
  await sweepAfter(91);
  expect(await legajo.db('imports')).toEqual([]);
});

test('one person cannot fill the disk with waiting files', async () => {
  for (let count = 0; count < 20; count++) await send('<ead/>');
  const refused = await archivist.upload('/admin/imports', [['file', 'a.xml', '<ead/>']]);
  expect(textOf(refused.text)).toContain('You have 20 files waiting.');
});
