import { PASSWORD } from '../support/legajo.js';
import { legajoWithoutPeople } from '../support/shared-legajo.js';
import { addFonds, addMember, addThread, mainOf, withdraw } from './support.js';

const start = legajoWithoutPeople();
const MINUTE_MS = 60_000;

/** A forum with one thread, by Ana: thread 1 and post 1. */
async function startForum() {
  const legajo = await start();
  const ana = await addMember(legajo, 'Ana Núñez');
  const beto = await addMember(legajo, 'Beto');
  const moderator = await addMember(legajo, 'Marta', 'moderator');
  await addThread(legajo, ana, { title: 'Padrón de 1824', body: '¿Dónde están los censos?' });
  const reply = (member, body, thread = 1) =>
    member.post(`/forum/threads/${thread}/reply`, { body });
  return { legajo, http: legajo.http, ana, beto, moderator, reply };
}

const statusOf = async (sent) => (await sent).status;

test('posts are found whatever their accents, and an edit changes what is found', async () => {
  const { http, ana, beto, reply } = await startForum();
  await reply(beto, 'En la sección de Estadística');
  const search = (q) => mainOf(http, `/forum/search?q=${encodeURIComponent(q)}`);
  expect(await search('PADRON censo')).toMatch(/One result Padrón de 1824 Ana Núñez/);
  expect(await search('estadistica')).toMatch(/One result Padrón de 1824 Beto/);

  await ana.post('/forum/posts/1/edit', { title: 'Vecindario', body: 'Ya lo encontré' });
  expect(await search('padrón OR censos')).toContain('Nothing matches');
  expect(await mainOf(http, '/forum/threads/1')).toMatch(
    /Vecindario Ana .*Edited: .*Ya lo encontré/,
  );
});

test('a double click on the form makes one thread', async () => {
  const { legajo, ana, beto } = await startForum();
  const start = (member) =>
    member.post('/forum/new', { board: '1', title: 'Actas', body: 'Busco' });
  const replies = await Promise.all([start(ana), start(ana), start(ana)]);
  expect(replies.map(({ headers }) => headers.location)).toEqual(Array(3).fill('/forum/posts/2'));
  await start(beto);
  expect(await legajo.db('forum_threads')).toHaveLength(3);
});

test('a hidden post is in no page, search or count but for moderators, until shown again', async () => {
  const { legajo, http, beto, moderator, reply } = await startForum();
  const paths = ['/forum', '/forum/boards/1', '/forum/threads/1', '/forum/search?q=relojes'];
  const pages = () => Promise.all(paths.map((path) => mainOf(http, path)));
  const before = await pages();
  legajo.clock.offsetMs = 90 * MINUTE_MS;
  await reply(beto, 'Compre relojes');
  const withPost = await pages();
  for (const [index, page] of withPost.entries()) expect(page).not.toBe(before[index]);

  await moderator.post('/forum/posts/2/hide');
  expect(await pages()).toEqual(before);
  for (const path of ['', '/edit', '/report']) await beto.get(`/forum/posts/2${path}`).expect(404);
  expect(await mainOf(moderator, '/forum/threads/1')).toContain('Hidden Compre relojes');
  await moderator.post('/forum/posts/2/show');
  expect(await pages()).toEqual(withPost);
});

test('hiding an opening post hides its thread, with its title and replies', async () => {
  const { legajo, http, ana, beto, moderator, reply } = await startForum();
  const unitId = await addFonds(legajo, 'Fondo');
  const paths = [
    '/forum',
    '/forum/boards/1',
    '/forum/search?q=grosería',
    `/forum/about/${unitId}`,
    `/descriptions/${unitId}`,
  ];
  const pages = () => Promise.all(paths.map((path) => mainOf(http, path)));
  const before = await pages();
  const { thread, post } = await addThread(legajo, beto, { title: 'Grosería', unitId });
  await reply(ana, 'Qué grosería', thread);

  await moderator.post(`/forum/posts/${post}/hide`);
  expect(await pages()).toEqual(before);
  await ana.get(`/forum/threads/${thread}`).expect(404);
  await ana.get(`/forum/posts/${post + 1}`).expect(404);
  expect(await statusOf(reply(ana, 'Otra', thread))).toBe(404);
  expect(await mainOf(moderator, '/forum/boards/1')).toContain('Hidden Grosería');
});

test("threads, posts and results come in pages, and a post's address leads to the reader's page", async () => {
  const { legajo, http, ana, moderator } = await startForum();
  const posts = Array.from({ length: 20 }, (_, index) => ({
    thread_id: 1,
    is_opening: false,
    body: `Respuesta ${index + 2}.`,
    posted_at: new Date(),
    words: '',
  }));
  await legajo.db('forum_posts').insert(posts);
  await http.get('/forum/posts/21').expect('Location', '/forum/threads/1?page=2#post-21');
  expect((await mainOf(http, '/forum/threads/1?page=2')).match(/Respuesta \d+/g)).toEqual([
    'Respuesta 21',
  ]);
  await moderator.post('/forum/posts/5/hide');
  await http.get('/forum/posts/21').expect('Location', '/forum/threads/1#post-21');
  await moderator.get('/forum/posts/21').expect('Location', '/forum/threads/1?page=2#post-21');
  await http.get('/forum/threads/1?page=2').expect(404);

  for (let count = 0; count < 20; count++)
    await addThread(legajo, ana, { body: `Un censo ${count}` });
  for (const path of ['/forum/boards/1?page=2', '/forum/search?q=censo&page=2']) {
    expect((await mainOf(http, path)).match(/Padrón|Consulta|Page 2 of 2/g)).toEqual([
      'Padrón',
      'Page 2 of 2',
    ]);
  }
});

test("a description's page links to its threads, which say nothing of it once it is withdrawn", async () => {
  const { legajo, http, ana } = await startForum();
  const about = await addFonds(legajo, 'Fondo Reservado');
  const fields = { board: '1', about, title: 'Una duda', body: 'Mi texto' };
  await ana.post('/forum/new', fields);
  expect((await http.get(`/descriptions/${about}`)).text).toMatch(/threads\/2"[^>]*>Una duda/);
  expect((await http.get('/forum/threads/2')).text).toMatch(
    new RegExp(`${about}"[^>]*>Fondo Reservado`),
  );

  await withdraw(legajo, about);
  const revealing = new RegExp(`Reservado|${about}`);
  expect((await http.get('/forum/threads/2').expect(200)).text).not.toMatch(revealing);
  expect((await ana.get(`/forum/about/${about}`).expect(410)).text).not.toContain('Reservado');
  expect(await mainOf(ana, `/forum/new?about=${about}`)).not.toMatch(revealing);
  const refused = await ana.post('/forum/new', fields);
  expect([refused.status, refused.text]).toEqual([422, expect.stringContaining('>Mi texto<')]);
  expect(refused.text).not.toMatch(revealing);
});

test('posting is limited for each account, and a refused post keeps its text', async () => {
  const { legajo, ana, beto, reply } = await startForum();
  expect(await statusOf(reply(beto, ' \n'))).toBe(422);
  expect((await reply(beto, 'x'.repeat(20_001))).text).toContain('may have up to 20,000');
  expect((await beto.post('/forum/threads/1/reply', { body: '*Sí*', preview: '' })).text).toContain(
    '<em>Sí</em>',
  );
  const sent = await Promise.all(
    Array.from({ length: 12 }, (_, index) => reply(beto, `Mensaje ${index}`)),
  );
  expect(sent.filter(({ status }) => status === 303)).toHaveLength(10);
  expect(sent.find(({ status }) => status === 429).text).toMatch(/>Mensaje \d+<\/textarea>/);
  expect(await statusOf(beto.post('/forum/new', { board: '1', title: 'T', body: 'B' }))).toBe(429);

  await Promise.all([reply(ana, 'Doble clic'), reply(ana, 'Doble clic')]);
  legajo.clock.offsetMs = 11 * MINUTE_MS;
  await reply(beto, 'Más tarde');
  expect(await mainOf(ana, '/forum/boards/1')).toContain('13 posts');
});

test('moderators lock, pin and move threads, and the log says who did', async () => {
  const { legajo, http, ana, beto, moderator, reply } = await startForum();
  await moderator.post('/forum/threads/1/lock');
  const refused = await reply(beto, 'Tarde');
  expect([refused.status, refused.text]).toEqual([403, expect.stringContaining('>Tarde<')]);
  expect(await statusOf(ana.post('/forum/posts/1/edit', { title: 'T', body: 'B' }))).toBe(403);
  expect(await statusOf(reply(moderator, 'Cerrado por ahora'))).toBe(303);
  await moderator.post('/forum/threads/1/unlock');
  expect(await statusOf(reply(beto, 'A tiempo'))).toBe(303);

  await addThread(legajo, beto);
  const listed = async (board) =>
    (await mainOf(http, `/forum/boards/${board}`)).match(/Padrón|Consulta/g);
  expect(await listed(1)).toEqual(['Consulta', 'Padrón']);
  await moderator.post('/forum/threads/1/pin');
  expect(await listed(1)).toEqual(['Padrón', 'Consulta']);
  await legajo.db('forum_boards').insert({ name: 'Censos', position: 2 });
  await moderator.post('/forum/threads/1/move', { board: '2' });
  expect([await listed(1), await listed(2)]).toEqual([['Consulta'], ['Padrón']]);

  const log = await mainOf(moderator, '/forum/log');
  expect(
    log
      .match(/(?<= UTC |log )\w+[^·]*(?= · Padrón de 1824 Marta)/g)
      .map((line) => line.split('log ').at(-1)),
  ).toEqual([
    'Moved a thread from “General” to “Censos”',
    'Pinned a thread',
    'Unlocked a thread',
    'Locked a thread',
  ]);
});

test('reports wait together under their post until it is hidden or left up', async () => {
  const { http, ana, beto, moderator, reply } = await startForum();
  await reply(beto, 'Respuesta');
  expect(await statusOf(beto.post('/forum/posts/1/report'))).toBe(422);
  for (const reason of ['Primero', 'Repetido'])
    await beto.post('/forum/posts/1/report', { reason });
  await moderator.post('/forum/posts/1/report', { reason: 'También' });
  await ana.post('/forum/posts/2/report', { reason: 'Falso' });
  const queue = async () =>
    (await mainOf(moderator, '/forum/reports')).match(/\(\d\)|\S+(?= Reported by)/g);
  expect(await queue()).toEqual(['(2)', 'Repetido', 'También', 'Falso']);
  await moderator.post('/forum/posts/1/dismiss');
  expect(await queue()).toEqual(['(1)', 'Falso']);
  await moderator.post('/forum/posts/2/hide');
  expect(await queue()).toBeNull();
  expect((await mainOf(http, '/forum/threads/1')).match(/censos|Respuesta/g)).toEqual(['censos']);
});

test('a suspension stops all writing until it ends or is lifted, and says why', async () => {
  const { legajo, ana, beto, moderator, reply } = await startForum();
  await reply(beto, 'Respuesta');
  const suspend = (days) =>
    moderator.post(`/forum/members/${ana.id}/suspend`, { days, reason: 'Insultos' });
  await suspend('1');
  expect(await mainOf(ana, '/forum')).toMatch(/suspended until .* UTC\. Reason: Insultos/);
  const fields = { board: '1', title: 'T', body: 'B', reason: 'R' };
  for (const path of ['new', 'threads/1/reply', 'posts/1/edit', 'posts/2/report']) {
    expect([path, await statusOf(ana.post(`/forum/${path}`, fields))]).toEqual([path, 403]);
  }
  legajo.clock.offsetMs = 25 * 60 * MINUTE_MS;
  expect(await statusOf(reply(ana, 'De vuelta'))).toBe(303);

  await suspend('0');
  expect(await mainOf(ana, '/forum')).toContain('until further notice');
  await moderator.post(`/forum/members/${ana.id}/reinstate`);
  expect(await statusOf(reply(ana, 'Otra vez'))).toBe(303);
});

test('each rank acts only on those below it, and only the administrator sees addresses', async () => {
  const { legajo, ana, beto, moderator } = await startForum();
  const admin = await addMember(legajo, '', 'administrator');
  const act = (actor, deed, { id }, role = '') =>
    statusOf(actor.post(`/forum/members/${id}/${deed}`, { role, days: '7', reason: 'Motivo' }));
  expect(await act(admin, 'role', ana, 'manager')).toBe(303);
  expect(await act(ana, 'role', beto, 'manager')).toBe(403);
  expect(await act(ana, 'role', beto, 'moderator')).toBe(303);
  for (const other of [moderator, beto, ana, admin])
    expect(await act(moderator, 'suspend', other)).toBe(403);
  expect(await act(ana, 'role', admin, 'member')).toBe(403);
  expect(await act(ana, 'suspend', beto)).toBe(303);
  await beto.get('/forum/reports').expect(403);
  expect(await act(moderator, 'reinstate', beto)).toBe(403);

  expect(await mainOf(ana, '/forum/members?q=NUNEZ')).toContain(
    'One result Ana Núñez Forum manager',
  );
  expect(await mainOf(ana, `/forum/members?q=${beto.email}`)).toContain('Nothing matches');
  expect(await mainOf(admin, `/forum/members?q=${beto.email}`)).toContain('One result Beto');
  for (const path of ['members', `members/${admin.id}`, 'log']) {
    expect(await mainOf(ana, `/forum/${path}`)).not.toContain('@');
  }
});

test('a namesake has a number wherever the moderator has her mark', async () => {
  const { legajo, moderator } = await startForum();
  const namesake = await addMember(legajo, 'Marta Moderator');
  for (const author of [moderator, namesake]) await addThread(legajo, author, { title: 'Aviso' });
  for (const path of ['', '/boards/1', '/search?q=aviso', '/members?q=marta']) {
    const names = (await mainOf(moderator, `/forum${path}`)).match(/Marta Moderator( Member \d)?/g);
    expect(names.sort()).toEqual(['Marta Moderator', 'Marta Moderator Member 4']);
  }
});

test('moderators learn nothing of accounts that are only asked for or invited', async () => {
  const { legajo, beto, moderator } = await startForum();
  for (const state of ['unconfirmed', 'unapproved', 'invited', 'disabled']) {
    await legajo.db('users').where({ id: beto.id }).update({ state });
    await moderator.get(`/forum/members/${beto.id}`).expect(state === 'disabled' ? 200 : 404);
  }
});

test('a manager adds, renames, orders and deletes boards, and loses no thread', async () => {
  const { legajo, http } = await startForum();
  const manager = await addMember(legajo, 'Gema', 'manager');
  const boards = async () =>
    (await mainOf(http, '/forum')).match(/\w+ \w+ threads?(?= )/g).slice(1, -1);
  expect(await statusOf(manager.post('/forum/arrange/1/delete', { heir: '1' }))).toBe(422);
  await manager.post('/forum/arrange', { name: 'Censos' });
  await manager.post('/forum/arrange/2', { name: 'Padrones' });
  await manager.post('/forum/arrange/2/raise');
  expect(await boards()).toEqual(['Padrones 0 threads', 'General One thread']);
  await manager.post('/forum/arrange/1/delete', { heir: '2' });
  expect(await boards()).toEqual(['Padrones One thread']);
});

test("a member's data is all in the download, and their threads outlive them without their name", async () => {
  const { http, ana, beto, moderator, reply } = await startForum();
  await reply(beto, 'Respuesta');
  await ana.post('/forum/posts/2/report', { reason: 'Falso' });
  await moderator.post(`/forum/members/${ana.id}/suspend`, { days: '0', reason: 'Insultos' });
  expect((await ana.get('/account/data.json')).body).toMatchObject({
    forumPosts: [{ threadTitle: 'Padrón de 1824', body: '¿Dónde están los censos?' }],
    forumReports: [{ postId: 2, reason: 'Falso' }],
    forumStanding: [{ suspendedUntil: 'infinity', suspensionReason: 'Insultos' }],
  });

  await ana.post('/account/delete', { current: PASSWORD });
  expect(await mainOf(http, '/forum/threads/1')).toMatch(/Deleted account .*censos\? Beto/);
  for (const path of ['', '/boards/1', '/threads/1', '/search?q=censos', '/log', '/reports']) {
    expect(await mainOf(moderator, `/forum${path}`)).not.toMatch(/Ana|Falso/);
  }
});
