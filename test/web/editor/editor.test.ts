import { archiveIdOf } from '../../../src/catalog/archive-id.js';
import { createUnit } from '../../../src/catalog/edit/save.js';
import { writeCatalog } from '../../../src/catalog/write/writer.js';
import { ELEMENTS } from '../../../src/description/elements.js';
import { LOCALES, translator } from '../../../src/platform/wording.js';
import { SLOTS } from '../../../src/web/editor/form/fields.js';
import { loggedIn, visitor } from '../../support/forms.js';
import { PASSWORD, startLegajo } from '../../support/legajo.js';
import { formIn, submit } from './form.js';

const ROOT = { name: 'Root', mayPublish: true, archiveIds: null };
const [OURS, THEIRS] = ['Archivo de Prueba', 'Otro Archivo'];
const NEW = '/admin/descriptions/new';

let legajo, archivist, describer, limited;
beforeAll(async () => {
  legajo = await startLegajo({ LEGAJO_MAX_TEXT_LENGTH: '500000' });
  archivist = await loggedIn(legajo, 'archivist', { name: 'Ana', email: 'ana@example.org' });
  describer = await loggedIn(legajo, 'describer', { name: 'Diego', email: 'diego@example.org' });
  await add(null, 'Primero');
  limited = await loggedIn(legajo, 'archivist', { archiveIds: [archiveIdOf(OURS)] });
});
afterAll(() => legajo.close());

function add(parentId, title, { status = 'draft', internal = null, ...more } = {}) {
  const description = { title, archive: parentId ? undefined : OURS, ...more };
  return createUnit(legajo.db, ROOT, { parentId }, { description, internal }, status);
}
const at = (id, rest = '') => `/admin/descriptions/${id}${rest}`;
const stored = (id) => legajo.db('units').where({ id }).first();
const page = async (client, path) => (await client.get(path).expect(200)).text;
const main = (html) => /<main.*?(?=<aside|<\/main)/s.exec(html)[0];
const idIn = (reply) => reply.headers.location.slice(-12);
const edit = async (client, id, changes) =>
  submit(client, await page(client, at(id, '/edit')), changes);
const titlesUnder = async (id) =>
  (await legajo.db('units').where({ parent_id: id }).orderBy('position')).map(
    ({ description }) => description.title,
  );

describe('the form', () => {
  test('has all 26 elements, and help for every field in both languages', async () => {
    const form = formIn(await page(describer, NEW));
    expect(ELEMENTS.filter(({ key }) => !form.has(key))).toEqual([]);
    const keys = SLOTS.map(({ field }) => `editor.help.${field.key}`);
    for (const t of LOCALES.map(translator)) expect(keys.filter((k) => t(k) === k)).toEqual([]);
  });

  test('stores what is typed, reading dates, languages and levels', async () => {
    const reply = await submit(describer, await page(describer, NEW), {
      title: ' <b>Ruiz</b> & "Cía" ',
      referenceCode: '007',
      'level.own': 'Legajo',
      dates: ['3 de mayo de 1921', '', 'tras la riada'],
      'dates.start': ['', '', '1957-10'],
      'dates.type': ['', 'bulk', 'bulk'],
      creators: 'Ruiz, Eva',
      'creators.kind': 'person',
      language: ['español', 'la'],
      scripts: 'latin',
      scopeAndContent: 'Uno\r\n\r\n</textarea>Dos',
      'internal-note': 'Secreto',
    }).expect(303);
    const unit = await stored(idIn(reply));
    expect(unit).toMatchObject({ status: 'draft', internal: { note: 'Secreto' } });
    expect(unit.description).toEqual({
      title: '<b>Ruiz</b> & "Cía"',
      referenceCode: '007',
      level: 'Legajo',
      dates: [
        { text: '3 de mayo de 1921', start: '1921-05-03', end: '1921-05-03' },
        { text: 'tras la riada', start: '1957-10', type: 'bulk' },
      ],
      creators: [{ name: 'Ruiz, Eva', kind: 'person' }],
      language: { codes: ['spa', 'lat'], scripts: ['Latn'] },
      scopeAndContent: 'Uno\n\n</textarea>Dos',
      archive: OURS,
    });
    const shown = await page(describer, at(unit.id));
    expect(shown).toMatch(/Essential elements are missing:\s*<a[^>]*>Extent and medium<\/a>\./);
    expect(shown).not.toContain('<b>');
    await edit(describer, unit.id);
    expect(await stored(unit.id)).toEqual(unit);
  });

  test.each([
    [{ dates: 'x', 'dates.start': '31/2' }, '“31/2” is not a date'],
    [{ dates: 'x', 'dates.start': '1950', 'dates.end': '1900' }, 'after it ends in 1900'],
    [{ language: 'Spanish and Latin' }, 'Give each its own line'],
    [{ 'containers.label': 'Box' }, 'its first box is empty'],
  ])('refuses %j with its reason, and keeps all that was typed', async (changes, reason) => {
    const typed = { ...changes, note: 'Larga nota' };
    const reply = await edit(describer, await add(null, 'Fondo'), typed);
    expect([reply.status, reply.text.includes(reason)]).toEqual([400, true]);
    expect(Object.fromEntries(formIn(reply.text))).toMatchObject(typed);
  });

  test('refuses an empty description', async () => {
    const { text } = await submit(describer, await page(describer, NEW)).expect(400);
    expect(text).toContain('The form is empty');
  });

  test('changes only what was touched, and a range follows its new text', async () => {
    const kept = { digitalObjects: [{ url: 'a.jpg' }], language: { codes: ['xx-odd'] } };
    const dates = [{ text: '1900' }, { text: '1910', start: '1910', end: '1910' }];
    const internal = { acquisition: 'Compra', digitalObjects: [{ url: 'b.jpg' }] };
    const id = await add(null, 'Fondo', { ...kept, dates, internal });
    await edit(describer, id, { dates: ['1900', '1920'] });
    const unit = await stored(id);
    expect(unit.description).toMatchObject(kept);
    expect(unit.description.dates).toEqual([
      dates[0],
      { text: '1920', start: '1920', end: '1920' },
    ]);
    expect(unit.internal).toEqual(internal);
  });

  test('suggests terms that are public or in one’s own drafts, by any word and without accents', async () => {
    await add(null, 'A', { status: 'published', subjects: ['Educación rural', 'Minas'] });
    await add(null, 'B', { subjects: ['Inspección de educación'] });
    await add(null, 'C', { archive: THEIRS, subjects: ['Educación secreta'] });
    const { body } = await limited.get('/admin/terms/subjects?q=EDUCACIO');
    expect(body).toEqual(['Educación rural', 'Inspección de educación']);
    expect(await page(limited, NEW)).not.toContain('secreta');
    for (const odd of ["'", '\\ & !', 'ab:*', '日本']) {
      await limited.get(`/admin/terms/names?q=${encodeURIComponent(odd)}`).expect(200, []);
    }
  });

  test('adds a sibling or a copy right after a unit', async () => {
    const fonds = await add(null, 'Fondo');
    const first = await add(fonds, 'A', { extent: '1 caja', digitalObjects: [{ url: 'a.jpg' }] });
    await add(fonds, 'Z');
    const copy = await submit(describer, await page(describer, `${NEW}?copy=${first}`), {
      title: 'B',
      another: 'yes',
    });
    await submit(describer, await page(describer, copy.headers.location), { title: 'C' });
    expect(await titlesUnder(fonds)).toEqual(['A', 'B', 'C', 'Z']);
    expect((await stored(idIn(copy))).description).toEqual({ title: 'B', extent: '1 caja' });
  });
});

describe('two people', () => {
  test('the second sees both texts, and saving again keeps the rest of both', async () => {
    const id = await add(null, 'Fondo', { note: 'Antes' });
    const opened = await page(describer, at(id, '/edit'));
    await edit(archivist, id, { note: 'Suya', extent: '2 cajas' });
    const conflict = await submit(describer, opened, { note: 'Mía', rules: 'NEDA' }).expect(409);
    expect(conflict.text).toMatch(/Edited · Ana.*What they saved.*Suya/s);
    expect((await stored(id)).description.note).toBe('Suya');

    const longer = await submit(describer, conflict.text, { do: 'add:dates' }).expect(200);
    expect(longer.text).toContain('Suya');
    await submit(describer, longer.text).expect(303);
    const { description } = await stored(id);
    expect(description).toMatchObject({ note: 'Mía', extent: '2 cajas', rules: 'NEDA' });
    expect(await page(describer, at(id, '/history/3'))).toMatch(/<del>Suya<.*<ins>Mía</s);
  });

  test('a third save during a conflict is a new conflict, and one form sent twice is none', async () => {
    const id = await add(null, 'Fondo');
    const opened = await page(describer, at(id, '/edit'));
    await edit(archivist, id, { note: 'Una' });
    const first = await submit(describer, opened, { note: 'Mía', language: 'Latin' }).expect(409);
    await edit(archivist, id, { note: 'Otra' });
    const second = await submit(describer, first.text).expect(409);
    await submit(describer, second.text).expect(303);
    await submit(describer, second.text).expect(303);
    expect(await legajo.db('revisions').where({ unit_id: id })).toHaveLength(4);
  });

  test.each([
    ['/status', { to: 'published' }, 403],
    ['/delete', { count: '1' }, 404],
  ])('typed text comes back after someone else’s %s', async (action, fields, status) => {
    const id = await add(null, 'Fondo');
    const opened = await page(describer, at(id, '/edit'));
    await archivist.post(at(id, action), fields);
    const { text } = await submit(describer, opened, { note: 'Mía' }).expect(status);
    expect(formIn(text).get('note')).toBe('Mía');
  });

  test('nobody publishes a text that changed since they read it', async () => {
    const id = await add(null, 'Fondo');
    const [, version] = /name="version" value="([^"]+)"/.exec(await page(archivist, at(id)));
    await edit(describer, id, { note: 'Colada' });
    const reply = await archivist.post(at(id, '/status'), { to: 'published', version });
    expect([reply.status, (await stored(id)).status]).toEqual([409, 'draft']);
  });

  test('a reviewer is told of drafts that were added after the submission', async () => {
    const id = await add(null, 'Fondo', { status: 'review' });
    await add(id, 'Tardía');
    expect(await page(archivist, at(id, '/status?to=published'))).toContain('includes one draft');
  });

  test('nobody undoes a publication that their page did not show', async () => {
    const id = await add(null, 'Fondo', { status: 'review' });
    const opened = await page(archivist, at(id, '/status?to=draft'));
    await limited.post(at(id, '/status'), { to: 'published' });
    await submit(archivist, opened).expect(409);
    expect((await stored(id)).status).toBe('published');
  });
});

describe('a form that cannot be saved', () => {
  const typed = { note: 'Una "nota"\r\n\r\n<larga>', subjects: ['Minas', 'Ríos'] };
  const saved = { note: 'Una "nota"\n\n<larga>', subjects: typed.subjects };

  test('since its session ended, is saved on logging in', async () => {
    const [id, { email }] = [await add(null, 'Fondo'), await legajo.addUser('describer')];
    const client = visitor(legajo);
    await client.csrf();
    const held = await submit(client, await page(describer, at(id, '/edit')), typed).expect(403);
    const logIn = (html, password) =>
      submit(client, html, { 'held-email': email, 'held-password': password });
    const again = await logIn(held.text, 'mistyped').expect(403);
    expect(again.text).not.toContain('mistyped');
    expect((await stored(id)).description.note).toBeUndefined();
    await logIn(again.text, PASSWORD).expect(303);
    expect((await stored(id)).description).toMatchObject(saved);
  });

  test('since its token is stale, can be sent again, unless another site sent it', async () => {
    const id = await add(null, 'Fondo');
    const opened = await page(describer, at(id, '/edit'));
    const foreign = await submit(archivist, opened, typed).set('Sec-Fetch-Site', 'same-site');
    expect([foreign.status, foreign.text.includes('Minas')]).toEqual([403, false]);
    await submit(visitor(legajo), opened, typed).expect('Location', '/login');
    const held = await submit(archivist, opened, typed).expect(403);
    await submit(archivist, held.text).expect(303);
    expect((await stored(id)).description).toMatchObject(saved);
  });

  test('since the server failed, can be sent again', async () => {
    const id = await add(null, 'Fondo');
    const opened = await page(describer, at(id, '/edit'));
    legajo.services.log.level = 'silent';
    await legajo.db.schema.renameTable('revisions', 'away');
    const held = await submit(describer, opened, typed);
    await legajo.db.schema.renameTable('away', 'revisions');
    legajo.services.log.level = 'error';
    expect(held.status).toBe(500);
    await submit(describer, held.text).expect(303);
    expect((await stored(id)).description).toMatchObject(saved);
  });
});

test('a form holds the longest element of an import, and leaves alone what would not fit', async () => {
  const [note, rules] = ['%'.repeat(490_000), '%'.repeat(500_000)];
  const id = await add(null, 'Fondo', { note, rules });
  const opened = await page(describer, at(id, '/edit'));
  expect(opened).toContain('kept as it is when you save: Rules');
  await submit(visitor(legajo), opened).expect(413);
  await submit(describer, opened, { note: `${note}!` }).expect(303);
  expect((await stored(id)).description).toMatchObject({ note: `${note}!`, rules });
});

describe('a change that takes long', () => {
  /** Sends it while another writer has the unit's tree. Gives the last answer of the page that waits. */
  async function delayed(id, send, meanwhile?) {
    const hurry = setInterval(() => (legajo.clock.offsetMs += 5000), 50);
    const waiting = await legajo.db.transaction(async (other) => {
      await other('units').where({ id }).forNoKeyUpdate();
      const { status, headers } = await send();
      clearInterval(hurry);
      expect(status).toBe(202);
      const [, address] = headers.refresh.split('url=');
      await archivist.get(address).expect(202);
      await meanwhile?.(address);
      return address;
    });
    let reply;
    do reply = await archivist.get(waiting);
    while (reply.status === 202);
    return reply;
  }

  test('goes on after its answer, and its page then leads to the result', async () => {
    const id = await add(null, 'Lento');
    const end = await delayed(id, () => archivist.post(at(id, '/status'), { to: 'published' }));
    expect(await page(archivist, end.headers.location)).toContain('>Published.<');
    const lines = legajo.db('audit_lines').where({ subject: 'Lento' });
    expect(await lines.pluck('action')).toEqual(['editor.audit.published']);
  });

  test('keeps its uploaded files until they are stored', async () => {
    const id = await add(null, 'Fondo');
    await delayed(id, () => archivist.upload(at(id, '/objects/upload'), [['files', 'a', 'Acta']]));
    expect((await stored(id)).description.digitalObjects).toHaveLength(1);
  });

  test('gives its text back if it is refused in the end, and says if its server died', async () => {
    const id = await add(null, 'Fondo');
    const opened = await page(archivist, at(id, '/edit'));
    await edit(describer, id, { note: 'Suya' });
    const send = () => submit(archivist, opened, { note: 'Mía' });
    const end = await delayed(id, send, async (address) => {
      await legajo.db('long_changes').update({ alive_at: new Date(Date.now() - 90_000) });
      expect((await archivist.get(address)).text).toContain('The server stopped');
      await legajo.db('long_changes').update({ alive_at: new Date() });
    });
    const conflict = await submit(archivist, end.text).expect(409);
    expect(conflict.text).toMatch(/What they saved.*Suya.*Mía/s);
  });
});

test('a deletion states its count, refuses another, and is restored whole', async () => {
  const fonds = await add(null, 'Fondo borrado', { status: 'published' });
  const item = await add(fonds, 'Carta', { status: 'published' });
  expect(await page(archivist, at(fonds, '/delete'))).toContain('Delete 2 descriptions');
  await add(fonds, 'Otra');
  const stale = await archivist.post(at(fonds, '/delete'), { count: '2' });
  expect([stale.status, stale.text.includes('Delete 3 descriptions')]).toEqual([409, true]);

  await archivist.post(at(fonds, '/delete'), { count: '3' });
  await legajo.http.get(`/descriptions/${item}`).expect(410);
  expect(await page(archivist, at('deleted'))).toContain('Fondo borrado');
  const [restore] = /\/admin[\w/]+restore/.exec(await page(archivist, at(item)));
  expect((await describer.post(restore)).status).toBe(403);
  await archivist.post(restore);
  await legajo.http.get(`/descriptions/${item}`).expect(200);
  expect(await titlesUnder(fonds)).toEqual(['Carta', 'Otra']);
  const lines = await legajo.db('audit_lines').where({ subject: 'Fondo borrado' }).orderBy('id');
  expect(lines.map(({ action }) => action)).toEqual([
    'editor.audit.deleted',
    'editor.audit.undeleted',
  ]);
});

test('a describer changes nothing public by any route', async () => {
  const fonds = await add(null, 'Fondo', { status: 'published' });
  const item = await add(fonds, 'Carta', { status: 'published' });
  const cover = await add(fonds, 'Borrador');
  const covered = await add(cover, 'Oculta', { status: 'published' });
  const snapshot = () =>
    Promise.all([legajo.units(), legajo.db('records').orderBy(['unit_id', 'prefix'])]);
  const before = await snapshot();
  for (const [path, fields] of [
    [at(item, '/edit'), { title: 'Otra' }],
    [at(item, '/status'), { to: 'draft' }],
    [at(item, '/move'), { to: cover }],
    [at(item, '/step'), { step: 'down' }],
    [at(item, '/delete'), { count: '1' }],
    [at(item, '/history/1/restore'), {}],
    [at(cover, '/status'), { to: 'published' }],
    [at(cover, '/delete'), { count: '2' }],
    [at(cover, '/move'), { to: item }],
    [at(covered, '/move'), { to: fonds }],
  ]) {
    expect([path, (await describer.post(path, fields)).status]).toEqual([path, 403]);
  }
  expect(await snapshot()).toEqual(before);

  await describer.post(at(cover, '/step'), { step: 'up' });
  expect(await titlesUnder(fonds)).toEqual(['Borrador', 'Carta']);
  expect((await snapshot())[1]).toEqual(before[1]);
});

test('limited staff take nothing out of their archives, and see no drafts of others', async () => {
  const ours = await add(null, 'Zanja nuestra');
  const theirs = await add(null, 'Zanja ajena', { archive: THEIRS });
  const open = await add(null, 'Abierto', { archive: THEIRS, status: 'published' });
  await add(ours, 'Zanja depositada', { archive: THEIRS });
  const before = await legajo.units();
  const replies = [
    await edit(limited, ours, { archive: THEIRS }),
    await edit(limited, ours, { archive: '' }),
    await limited.post(NEW, { title: 'Nuevo', archive: THEIRS }),
    await limited.post(NEW, { title: 'Nuevo', archive: OURS, parent: open }),
    await limited.post(at(ours, '/move'), { to: open }),
    await limited.post(at(ours, '/delete'), { count: '2' }),
    await limited.post(at(ours, '/status'), { to: 'published', whole: 'yes' }),
    await limited.post(at(ours, '/move'), { to: theirs }),
  ];
  expect(replies.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 403, 403, 404]);
  expect(await legajo.units()).toEqual(before);
  for (const path of ['', '?q=zanj', '?status=draft', `/${ours}`]) {
    const titles = (await page(limited, `/admin/descriptions${path}`)).match(/Zanja \w+/g);
    expect([...new Set(titles)]).toEqual(['Zanja nuestra']);
  }
});

test('a harvested record can be read and nothing else', async () => {
  const [source] = await legajo
    .db('sources')
    .insert({ name: 'Fuente', url: 'http://127.0.0.1/oai' }, 'id');
  const id = 'harvested001';
  const unit = { id, parentId: null, position: 'a0', status: 'published', sourceId: source.id };
  await writeCatalog(legajo.db, (writer) =>
    writer.put([{ ...unit, description: { title: 'Ajena' } }]),
  );
  expect(await page(archivist, at(id))).toContain('can only be changed there');
  const replies = [
    await archivist.get(at(id, '/edit')),
    await archivist.post(at(id, '/edit'), { title: 'Mía' }),
    await archivist.post(at(id, '/status'), { to: 'withdrawn' }),
    await archivist.post(at(id, '/delete'), { count: '1' }),
    await archivist.post(NEW, { title: 'Mía', parent: id }),
    await archivist.post(at(await add(null, 'Mío'), '/move'), { to: id }),
  ];
  expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([403]));
});

test('staff find drafts and public units by title, code or id', async () => {
  const draft = await add(null, 'Añil y cochinilla', { referenceCode: 'ES/77.3' });
  await add(null, 'Cochinilla', { status: 'published' });
  const found = async (q) =>
    main(await page(describer, `/admin/descriptions?${new URLSearchParams({ q })}`)).match(
      /(?<=dir="auto">)[^<]*ochinilla/g,
    );
  expect(await found('cochinilla')).toEqual(['Añil y cochinilla', 'Cochinilla']);
  for (const q of ['ANIL coch', 'es/77.3', draft])
    expect(await found(q)).toEqual(['Añil y cochinilla']);
  expect(await found('?!')).toBeNull();
});
