import { parse } from 'csv-parse/sync';
import { deleteAccount } from '../../src/accounts/changes.js';
import { mintId } from '../../src/catalog/ids.js';
import { writeCatalog } from '../../src/catalog/write/writer.js';
import { allTasks } from '../../src/cli/tasks.js';
import { MOST } from '../../src/community/space/limits.js';
import { startWorker } from '../../src/platform/worker.js';
import { PERSONAL_DATA } from '../../src/web/accounts/personal-data.js';
import { ead } from '../support/ead.js';
import { legajosPerTest, startLegajo } from '../support/legajo.js';
import { mailboxPerFile } from '../support/mailbox.js';
import { addFonds, addMember, mainOf, withdraw } from './support.js';

const mailbox = mailboxPerFile();
const start = legajosPerTest();
const HOUR_MS = 3_600_000;

let legajo, db, ana;
beforeAll(async () => {
  legajo = await startLegajo({ SMTP_URL: mailbox.url });
  ({ db } = legajo);
});
beforeEach(async () => {
  legajo.clock.offsetMs = 0;
  await db('users').delete();
  ana = await addMember(legajo, 'Ana Ejemplo');
});
afterAll(() => legajo.close());

const idOf = async (title) => (await legajo.units()).find((unit) => unit.title === title).id;
const textAt = async (client, path) =>
  (await client.get(path).responseType('blob').expect(200)).body.toString();

/** Saves a unit in a topic, which is made if need be. */
async function save(unitId, name, note = '') {
  const held = await db('topics').where({ name }).first();
  const to = held ? { topic: held.id } : { name };
  expect((await ana.post(`/space/save/${unitId}`, { ...to, note })).status).toBe(303);
  const { id } = await db('topics').where({ name }).first();
  const saved = await db('topic_references').where({ topic_id: id, unit_id: unitId }).first();
  return { id, topic: `/space/topics/${id}`, reference: `/space/references/${saved.id}` };
}

async function share(topic) {
  await ana.post(`${topic}/sharing`, { shared: 'yes' });
  return /\/shared\/[\w-]+/.exec(await mainOf(ana, topic))[0];
}

const notesIn = ({ id }) =>
  db('topic_references').where({ topic_id: id }).orderBy('id').pluck('note');

describe('topics and references', () => {
  let unit;
  beforeAll(async () => {
    unit = await addFonds(legajo, 'Fondo del Puerto');
  });

  test('a topic is created, renamed, described and deleted, and a refused form keeps its text', async () => {
    const topic = (await ana.post('/space', { name: 'Pesca' })).headers.location;
    const twice = await ana.post('/space', { name: ' Pesca ', description: 'Lo escrito' });
    expect(twice.status).toBe(422);
    expect(twice.text).toMatch(/already have a topic.*Lo escrito/s);
    await ana.post(`${topic}/edit`, { name: 'Almadrabas', description: 'Siglo XVIII' });
    expect(await mainOf(ana, '/space')).toMatch(/Almadrabas Private 0 references Siglo XVIII/);
    await ana.post(`${topic}/delete`);
    await ana.get(topic).expect(404);
  });

  test('a note goes with a copy or a move, and none is lost where two meet', async () => {
    const first = await save(unit, 'Uno', 'primera');
    const second = await save(unit, 'Dos', 'segunda');
    await ana.post(first.reference, { deed: 'copy', name: 'Tres', note: 'corregida' });
    await ana.post(first.reference, { deed: 'move', topic: second.id });
    const third = await db('topics').where({ name: 'Tres' }).first();
    expect(await Promise.all([first, second, third].map(notesIn))).toEqual([
      [],
      ['segunda\n\ncorregida'],
      ['corregida'],
    ]);
    await save(unit, 'Dos');
    expect(await notesIn(second)).toEqual(['segunda\n\ncorregida']);
    await ana.post(second.reference, { deed: 'remove' });
    expect(await notesIn(second)).toEqual([]);
  });

  test("nothing can be put in another's topic, and lists show only one's own", async () => {
    const hers = await save(unit, 'Reservado', 'nota privada');
    await ana.post('/space/searches/new?q=reservado');
    const other = await addMember(legajo, 'Ada', 'administrator');
    await other.post(`/space/save/${unit}`, { name: 'Propio', note: 'intrusa' });
    const { id } = await db('topic_references').where({ note: 'intrusa' }).first();
    for (const path of [`/space/save/${unit}`, `/space/references/${id}`]) {
      const fields = { topic: hers.id, deed: 'move', note: 'intrusa' };
      expect((await other.post(path, fields)).status).toBe(422);
    }
    expect(await notesIn(hers)).toEqual(['nota privada']);
    for (const path of ['/space', '/space/searches', `/space/save/${unit}`, '/account/data.json']) {
      expect(await textAt(other, path)).not.toMatch(/reservado|privada/i);
    }
  });

  test('saving leads back to a page of the catalogue, and to no other site', async () => {
    const after = async (back) => {
      const path = `/space/save/${unit}?${new URLSearchParams({ back })}`;
      return (await ana.post(path, { name: back })).headers.location;
    };
    expect(await after('/search?q=a&page=2#result-x')).toBe('/search?q=a&page=2#result-x');
    expect(await after('//example.org/search')).toBe(`/descriptions/${unit}`);
  });

  test('a stranger is offered saving without a cookie, and is sent to log in first', async () => {
    for (const path of ['/search?q=puerto', `/descriptions/${unit}`]) {
      const { headers, text } = await legajo.http.get(path);
      expect(text).toContain(`/space/save/${unit}`);
      expect(headers['set-cookie']).toBeUndefined();
    }
    const { headers } = await legajo.http.get(`/space/save/${unit}`);
    expect(headers.location).toBe(`/login?next=${encodeURIComponent(`/space/save/${unit}`)}`);
  });

  test('a shared link names no owner, is not indexed, and dies when revoked', async () => {
    const { topic } = await save(unit, 'Común', 'una nota');
    const link = await share(topic);
    const { text, headers } = await legajo.http.get(link).expect(200);
    expect(link).toMatch(/^\/shared\/[\w-]{32}$/);
    expect(text).toMatch(/Común.*Fondo del Puerto.*una nota/s);
    expect(text).not.toMatch(/Ana Ejemplo|example\.org|\/space\/(topics|references)/);
    expect([headers['x-robots-tag'], headers['referrer-policy']]).toEqual([
      'noindex, nofollow',
      'no-referrer',
    ]);

    await ana.post(`${topic}/sharing`, { shared: 'no' });
    const again = await share(topic);
    for (const path of [link, `${link}/references.csv`, '/shared/%00']) {
      await legajo.http.get(path).expect(404);
    }
    await legajo.http.get(again).expect(200);
    await db('users').update({ state: 'disabled' });
    await legajo.http.get(again).expect(404);
  });

  test('an account stores only so much, and can still move what it has', async () => {
    const { id, topic, reference } = await save(unit, 'Lleno');
    await db.raw(
      `insert into topic_references (topic_id, unit_id, note)
       select ?, lpad(n::text, 12, '0'), '' from generate_series(2, ?) as n`,
      [id, MOST.references],
    );
    const refused = await ana.post(`/space/save/${unit}`, { name: 'Otro' });
    expect(refused.text).toContain('up to 5,000 references');
    expect((await ana.post(reference, { note: 'x'.repeat(2001) })).text).toContain('up to 2,000');
    expect((await ana.post(reference, { deed: 'move', name: 'Otro' })).status).toBe(303);
    const ris = await textAt(ana, `${topic}/references.ris`);
    expect(new Set(ris.match(/^UR.*/gm)).size).toBe(MOST.references - 1);

    const numbers = (length) => Array.from({ length }, (_, n) => `${n}`);
    await db('topics').insert(numbers(MOST.topics - 3).map((name) => ({ name, user_id: ana.id })));
    const replies = await Promise.all(['A', 'B'].map((name) => ana.post('/space', { name })));
    expect(replies.map(({ status }) => status).sort()).toEqual([303, 422]);

    const search = { user_id: ana.id, criteria: '[]', seen_up_to: 0, seen_at: new Date() };
    await db('saved_searches').insert(numbers(MOST.searches).map((name) => ({ name, ...search })));
    expect((await ana.post('/space/searches/new?q=a')).text).toContain('up to 30 searches');
  });

  test('all of it is in the data download, and goes with the account', async () => {
    await save(unit, 'Mío', 'mi nota');
    await ana.post('/space/searches/new?q=puerto', { digest: 'yes' });
    expect((await ana.get('/account/data.json')).body).toMatchObject({
      topics: [{ name: 'Mío', isShared: false }],
      references: [{ descriptionId: unit, title: 'Fondo del Puerto', note: 'mi nota' }],
      savedSearches: [{ criteria: [{ value: 'puerto' }], isInDigest: true }],
      digest: [{ everyDays: 1 }],
    });
    await deleteAccount(db, ana.id, PERSONAL_DATA);
    for (const table of ['topics', 'topic_references', 'saved_searches', 'digests']) {
      expect(await db(table)).toEqual([]);
    }
  });
});

describe('exports and withdrawal', () => {
  const letter = {
    id: 'c1',
    title: '=Carta secreta',
    code: 'C/1',
    date: '1750-1752',
    did: '<origination><persname>Ruiz*, Eva</persname></origination>',
  };
  const importWith = (...children) =>
    legajo.importXml(ead({ eadid: 'sal', title: 'Salinas', children: ['Plano', ...children] }));
  let id;
  beforeAll(async () => {
    await importWith(letter);
    id = await idOf(letter.title);
  });

  test('CSV keeps formulas as text, RIS keeps each value to its line, and citations match', async () => {
    const { topic } = await save(id, '«Año» 1750', '@nota\nER  - \nTY  - BOOK');
    const address = `${legajo.url}/descriptions/${id}`;
    const citation = `=Carta secreta, 1750-1752. C/1. Salinas, sal. Archivo de Prueba. ${address}`;
    expect(await mainOf(ana, `/descriptions/${id}`)).toContain(citation);
    expect(await mainOf(ana, `${topic}/citations`)).toContain(citation);

    const csv = parse(await textAt(ana, `${topic}/references.csv`), { bom: true, columns: true });
    expect(csv).toMatchObject([
      { Title: "'=Carta secreta", Citation: `'${citation}`, Note: "'@nota\nER -\nTY - BOOK" },
    ]);
    expect((await ana.get(`${topic}/references.ris`)).headers).toMatchObject({
      'content-type': 'application/x-research-info-systems; charset=utf-8',
      'content-disposition': 'attachment; filename=ano-1750.ris',
    });
    expect((await textAt(ana, `${topic}/references.ris`)).split('\r\n')).toEqual([
      ...['TY  - MANSCPT', 'TI  - =Carta secreta', 'AU  - Ruiz, Eva', 'PY  - 1750'],
      ...['DA  - 1750///1750-1752', 'T2  - Salinas', 'DB  - Archivo de Prueba', 'AN  - C/1'],
      ...['CN  - C/1', `UR  - ${address}`, 'N1  - @nota ER - TY - BOOK', 'ER  - ', ''],
    ]);
  });

  test('a reference outlives its unit, shows nothing of it meanwhile, and keeps its note', async () => {
    const { topic, reference } = await save(id, 'Sal', 'mi nota');
    await ana.post(`/space/searches/new?within=${id}`);
    const ends = ['', '/citations?notes=yes', '/references.csv', '/references.ris'];
    const roots = [topic, await share(topic)];
    const paths = roots.flatMap((root) => ends.map((end) => root + end));
    const readAll = () =>
      Promise.all([...paths, reference, '/account/data.json'].map((path) => textAt(ana, path)));
    async function expectWithdrawn() {
      for (const text of await readAll()) {
        expect(text).toMatch(/(Withdrawn description|"isWithdrawn":true).*mi nota/s);
        expect(text).not.toMatch(/secreta|C\/1|Ruiz|Salinas/);
      }
      expect(await mainOf(ana, '/space/searches')).not.toContain('secreta');
      await ana.get(`/space/save/${id}`).expect(410);
    }

    await importWith();
    await expectWithdrawn();
    await importWith(letter);
    await importWith({ ...letter, title: 'Carta secreta, revisada' });
    for (const text of await readAll()) expect(text).toMatch(/secreta, revisada.*mi nota/s);
    await withdraw(legajo, await idOf('Salinas'));
    await expectWithdrawn();
  });
});

describe('saved searches', () => {
  const list = () => mainOf(ana, '/space/searches');
  const mills = (text) => [...new Set(text.match(/Molino \w+/g))];
  async function look() {
    const { id } = await db('saved_searches').first();
    const { location } = (await ana.post(`/space/searches/${id}/look`)).headers;
    return mills(await mainOf(ana, location));
  }

  async function sendDigests(hoursOn) {
    legajo.clock.offsetMs = hoursOn * HOUR_MS;
    const { queueDigests, sendDigest } = allTasks({ ...legajo.services, log: { error() {} } });
    await queueDigests.run();
    const { rows } = await db.raw(
      `delete from graphile_worker._private_jobs where payload::text = ? returning payload`,
      [String(ana.id)],
    );
    const { signal } = new AbortController();
    // Twice at once, which is more than the queue would allow several workers.
    await Promise.all([...rows, ...rows].map(({ payload }) => sendDigest.run(payload, signal)));
    return mailbox.unread.splice(0);
  }

  test('what is new is shown once, also what a long import commits after a look', async () => {
    await addFonds(legajo, 'Molino viejo');
    await ana.post('/space/searches/new?q=molino&new=0-0', { name: 'Harinas' });
    expect(await list()).toMatch(/Harinas molino Nothing new/);

    await writeCatalog(db, async (writer) => {
      const unit = { id: mintId(), parentId: null, position: 'a0', status: 'published' };
      await writer.put([{ ...unit, sourceId: null, description: { title: 'Molino lento' } }]);
      await addFonds(legajo, 'Molino veloz');
      await addFonds(legajo, 'Batán');
      expect(await list()).toContain('One new description');
      expect(await look()).toEqual(['Molino veloz']);
      expect(await list()).toContain('Nothing new');
    });
    await ana.post('/space/searches/new?q=molino');
    expect(await list()).toMatch(/Harinas molino One new description/);
    expect(await look()).toEqual(['Molino lento']);
    expect(await list()).toContain('Nothing new');
  });

  test("a digest goes once, when due, in its reader's language, with what is still public", async () => {
    await db('users').update({ locale: 'es' });
    await ana.post('/space/searches/new?q=faro&level=fonds', { digest: 'yes' });
    const id = await addFonds(legajo, 'Faro del cabo');
    await withdraw(legajo, await addFonds(legajo, 'Faro retirado'));
    expect(await sendDigests(22)).toEqual([]);

    const [mail, ...others] = await sendDigests(24);
    expect(others).toEqual([]);
    expect(mail).toMatchObject({ to: ana.email, subject: expect.stringContaining('novedades') });
    expect(mail.text).toMatch(/faro · Nivel.*: Fondo: Una descripción nueva/);
    expect(mail.text).toMatch(RegExp(`- Faro del cabo.*\n  ${legajo.url}/descriptions/${id}`));
    expect(mail.text).not.toContain('retirado');
    expect(await sendDigests(48)).toEqual([]);

    await ana.post('/space/digest', { days: '7' });
    await addFonds(legajo, 'Faro nuevo');
    expect(await sendDigests(72)).toEqual([]);
    mailbox.refusal = 'Mailbox full';
    expect(await sendDigests(216)).toEqual([]);
    mailbox.refusal = undefined;
    const [{ text }] = await sendDigests(220);
    expect(text.match(/(?<=- )Faro \w+/g)).toEqual(['Faro nuevo']);
  });

  test('a long digest links to the rest, and its link unsubscribes only when posted to', async () => {
    await ana.post('/space/searches/new?q=noria', { digest: 'yes' });
    await legajo.importXml(ead({ eadid: 'agua', children: Array(12).fill('Noria') }));
    legajo.clock.offsetMs = 24 * HOUR_MS;
    const { services, settings } = legajo;
    const { queueDigests, sendDigest } = allTasks(services);
    const work = () =>
      startWorker(settings.DATABASE_URL, { queueDigests, sendDigest }, services.log);
    const workers = await Promise.all([work(), work()]);
    const { head, text } = await mailbox.next();
    await Promise.all(workers.map((worker) => worker.stop()));
    expect(mailbox.unread).toEqual([]);
    const [all] = /\/search\?\S+/.exec(text);
    expect(await mainOf(legajo.http, all)).toContain('Only what is new 12 descriptions');

    const [, link] = /^List-Unsubscribe:\s+<(.*)>/m.exec(head);
    expect(text).toContain(link);
    const path = link.replace(legajo.url, '');
    await legajo.http.get(path).expect(200);
    expect(await list()).toContain('In the digest');
    await legajo.http.post(path).type('form').send('List-Unsubscribe=One-Click').expect(200);
    await addFonds(legajo, 'Noria tardía');
    expect(await sendDigests(48)).toEqual([]);
    expect(await list()).toContain('13 new descriptions');
  });

  test('without mail, the pages say so and no digest can be asked for', async () => {
    const eva = await addMember(await start(), 'Eva');
    await eva.post('/space/searches/new?q=a');
    expect(await mainOf(eva, '/space/searches/new?q=a')).toContain('no mail set up');
    expect(await mainOf(eva, '/space/searches')).toContain('no mail set up');
    expect((await eva.post('/space/searches/1/digest', { digest: 'yes' })).status).toBe(409);
  });
});
