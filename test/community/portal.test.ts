import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import sharp from 'sharp';
import { loadMarkdown } from '../../src/community/markdown.js';
import { dayOf } from '../../src/community/news/read.js';
import { changePortal } from '../../src/community/portal/settings.js';
import { storedPath } from '../../src/platform/files/store.js';
import { ROUTES } from '../../src/web/routes.js';
import { legajosPerTest } from '../support/legajo.js';
import { legajoWithoutPeople } from '../support/shared-legajo.js';
import { addFonds, addMember, addThread, mainOf, withdraw } from './support.js';

const startShared = legajoWithoutPeople();
const startAlone = legajosPerTest();
const DAY_MS = 86_400_000;
const ALL_ON = { registration: 'on', news: 'on', forum: 'on' };

async function startPortal(start = startShared) {
  const legajo = await start();
  return { legajo, http: legajo.http, admin: await addMember(legajo, 'Ada', 'administrator') };
}

describe('Markdown', () => {
  const html = async (source) =>
    (await loadMarkdown()).html(source, { topHeading: 3, isByVisitor: true }).trim();
  const link = (address, words = address) => `<a href="${address}" rel="nofollow ugc">${words}</a>`;

  test.each([
    ['# Título', '<h3>Título</h3>'],
    ['<b>x</b> & **y**', '<p>&lt;b&gt;x&lt;/b&gt; &amp; <strong>y</strong></p>'],
    ['[x](javascript:alert(1))', '<p>[x](javascript:alert(1))</p>'],
    ['[x](//a.example) [y](/admin)', '<p>[x](//a.example) [y](/admin)</p>'],
    ['a@b.example notas.md ftp://a.example', '<p>a@b.example notas.md ftp://a.example</p>'],
    ['Vea https://a.example/x.', `<p>Vea ${link('https://a.example/x')}.</p>`],
    ['[](http://a.example)', `<p>${link('http://a.example')}</p>`],
    ['![plano](https://a.example/p.png)', `<p>${link('https://a.example/p.png', 'plano')}</p>`],
    [
      '[![plano](https://a.example/p)](https://b.example)',
      `<p>${link('https://b.example', 'plano')}</p>`,
    ],
    ['[x]() ![y]()', '<p>x y</p>'],
  ])('%s', async (source, expected) => {
    expect(await html(source)).toBe(expected);
  });

  test('no text gives anything but plain elements and nofollow links to the web', async () => {
    const plain = /^(p|br|hr|em|strong|s|code|pre|blockquote|ul|ol|li|h[3-6])$/;
    const faultsOf = ({ tagName, attrs = [], childNodes = [] }) => {
      const { href, rel } = Object.fromEntries(attrs.map(({ name, value }) => [name, value]));
      const isLink = tagName === 'a' && /^https?:\/\//i.test(href) && rel === 'nofollow ugc';
      const isSound =
        (!tagName || isLink || plain.test(tagName)) &&
        attrs.every(({ name }) => /^(href|rel|title|start|class)$/.test(name));
      return [...(isSound ? [] : [tagName]), ...childNodes.flatMap(faultsOf)];
    };
    const pieces = [
      ...'[]()!<>"*`#\n\\ x',
      ...['](', '![', '```', '> ', '&#106;', 'http://a.example', 'javascript:', 'data:image/png;,'],
      ...['<img src=x onerror=y>', '<script>', 'mailto:a@b.example'],
    ];
    await fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { size: 'medium' }), async (parts) => {
        expect(faultsOf(parseFragment(await html(parts.join(''))))).toEqual([]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('the switches', () => {
  test.each([
    ['registration', '/register'],
    ['news', '/news'],
    ['forum', '/forum'],
  ])('%s goes off on its own, with its links and all its routes', async (part, path) => {
    const { http, admin } = await startPortal();
    const links = async () =>
      (await http.get('/archives')).text.match(/(?<=href=")\/(register|news|forum)"/g);
    expect(await links()).toHaveLength(3);

    await admin.post(
      '/admin/portal/parts',
      Object.entries(ALL_ON).filter(([name]) => name !== part),
    );
    expect(await links()).toHaveLength(2);
    expect(await links()).not.toContain(`${path}"`);
    expect((await admin.get('/admin/portal')).text).not.toContain(`/admin${path}"`);
    const routes = ROUTES.filter((route) => route.path.replace('/admin', '').startsWith(path));
    expect(routes.length).toBeGreaterThan(1);
    for (const route of routes)
      await http[route.method](route.path.replace(/:\w+/, '1')).expect(404);
  });

  test('what was switched off is on no other page, and comes back whole', async () => {
    const { legajo, http, admin } = await startPortal();
    const unitId = await addFonds(legajo, 'Fondo');
    await admin.post('/admin/news/new', { title: 'Cierre en agosto', body: 'Texto' });
    await addThread(legajo, admin, { title: 'Duda de lectura', unitId });
    const shown = async () =>
      ((await mainOf(http, '/')) + (await mainOf(http, `/descriptions/${unitId}`))).match(
        /Cierre|Duda/g,
      );

    await admin.post('/admin/portal/parts');
    expect(await shown()).toBeNull();
    await admin.post('/admin/portal/parts', ALL_ON);
    expect(await shown()).toEqual(['Cierre', 'Duda']);
  });

  test("pages share one reading of the settings, and another process's change shows in a second", async () => {
    const { legajo, http, admin } = await startPortal(startAlone);
    let [time, readings] = [Date.now(), 0];
    Object.defineProperty(legajo.clock, 'offsetMs', { get: () => time - Date.now() });
    await http.get('/news').expect(200);
    await changePortal(legajo.db, { news: false });
    legajo.db.on('query', ({ sql }) => (readings += sql.includes('from settings') ? 1 : 0));

    await http.get('/news').expect(200);
    expect(readings).toBe(0);
    time += 1100;
    await http.get('/news').expect(404);
    await changePortal(legajo.db, { news: true });
    await admin.get('/news').expect(200);
  });
});

describe('the front page', () => {
  test("the name is the repository's, and the welcome is in the reader's language or the other", async () => {
    const { http, admin } = await startPortal();
    await admin.post('/admin/portal', {
      name: 'Archivos del Sur',
      'welcome-es': '**Bienvenidos**',
    });
    expect((await http.get('/oai?verb=Identify')).text).toContain(
      '>Archivos del Sur</repositoryName>',
    );
    const { text } = await http.get('/');
    expect(text).toContain('· Archivos del Sur</title>');
    expect(text).toContain('lang="es"><p><strong>Bienvenidos</strong>');

    const both = { name: 'Sur', 'welcome-es': 'Pasen', 'welcome-en': 'Come in' };
    await admin.post('/admin/portal', both);
    expect((await mainOf(http, '/')).match(/Pasen|Come in/g)).toEqual(['Come in']);
    expect((await mainOf(http, '/?lang=es')).match(/Pasen|Come in/g)).toEqual(['Pasen']);
    const refused = await admin.post('/admin/portal', {
      ...both,
      name: ' ',
      'welcome-es': 'Entren',
    });
    expect([refused.status, refused.text]).toEqual([422, expect.stringContaining('>Entren<')]);
  });

  test('a logo is drawn anew and kept in the store, and what is no picture is refused', async () => {
    const { legajo, http, admin } = await startPortal();
    const upload = (content) => admin.upload('/admin/portal/logo', [['logo', 'logo.png', content]]);
    const picture = (width) =>
      sharp({ create: { width, height: 200, channels: 3, background: 'red' } })
        .png()
        .toBuffer();
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script/></svg>';
    for (const content of [svg, '<html>', '', (await picture(900)).subarray(0, 200)]) {
      expect((await upload(content)).text).toContain('cannot be read as a PNG');
    }
    expect((await upload(Buffer.alloc(6 * 2 ** 20))).text).toContain('up to 5 MB.</p>');

    await upload(await picture(300));
    const [first] = await legajo.db('stored_files');
    await upload(Buffer.concat([await picture(960), Buffer.from('<script>')]));
    const [, address] = /src="(\/logo[^"]+)"\s+width="480"\s+height="100"/.exec(
      (await http.get('/')).text,
    );
    const { body } = await http
      .get(address)
      .expect('Content-Type', 'image/webp')
      .expect('X-Content-Type-Options', 'nosniff');
    expect(body.includes('<script>')).toBe(false);
    expect(await legajo.db('stored_files').pluck('bytes')).toEqual([String(body.length)]);
    expect(existsSync(storedPath(legajo.services.env, first.name))).toBe(false);

    await admin.post('/admin/portal/logo/delete');
    await http.get(address).expect(404);
    expect(await legajo.db('stored_files')).toEqual([]);
  });

  test('descriptions are featured in order, and one that is withdrawn goes at once', async () => {
    const { legajo, http, admin } = await startPortal();
    const [one, two] = [await addFonds(legajo, 'Fondo Uno'), await addFonds(legajo, 'Fondo Dos')];
    const add = (description) => admin.post('/admin/portal/featured', { description });
    const featured = async () =>
      /id="featured"[^]*?<\/section>/
        .exec((await http.get('/')).text)?.[0]
        .match(/(?<=Fondo )\w+/g);
    for (const typed of [one, `${legajo.url}/descriptions/${two}?lang=es`, one]) await add(typed);
    expect(await featured()).toEqual(['Uno', 'Dos']);
    await admin.post(`/admin/portal/featured/${two}/raise`);
    expect(await featured()).toEqual(['Dos', 'Uno']);

    await withdraw(legajo, two);
    expect((await http.get('/')).text).not.toMatch(new RegExp(`Fondo Dos|${two}`));
    expect((await add(two)).status).toBe(422);
    await admin.post(`/admin/portal/featured/${one}/delete`);
    expect(await featured()).toBeUndefined();
  });
});

describe('news', () => {
  test('an item is in pages, searches and the feed from its first day to the end of its last', async () => {
    const { legajo, http, admin } = await startPortal();
    const midnight = Date.parse(dayOf(new Date())) + 2 * DAY_MS;
    const [firstDay, lastDay] = [0, DAY_MS].map((ms) => dayOf(new Date(midnight + ms)));
    await admin.post('/admin/news/new', { title: 'Exposición', body: 'Mapas', firstDay, lastDay });

    const paths = ['/', '/news', '/news?q=mapas', '/news/1', '/news.atom'];
    async function showing(time) {
      legajo.clock.offsetMs = time - Date.now();
      const pages = await Promise.all(paths.map((path) => http.get(path).buffer()));
      return paths.filter((_, index) => pages[index].text.includes('Exposición'));
    }
    expect(await showing(midnight - 60_000)).toEqual([]);
    expect(await showing(midnight)).toEqual(paths);
    expect((await http.get('/news.atom').buffer()).text).toContain(
      `<updated>${firstDay}T00:00:00.000Z`,
    );
    expect(await showing(midnight + 2 * DAY_MS - 60_000)).toEqual(paths);
    expect(await showing(midnight + 2 * DAY_MS)).toEqual([]);
  });

  test("a search has the catalogue's folding and syntax, and follows edits and deletions", async () => {
    const { http, admin } = await startPortal();
    await admin.post('/admin/news/new', { title: 'Donación', body: 'Cartas de **Núñez**' });
    await admin.post('/admin/news/new', { title: 'Horario', body: 'Una carta del director' });
    const found = async (q) =>
      (await http.get('/news').query({ q }).expect(200)).text
        .match(/(?<=href="\/news\/)\d/g)
        ?.join() ?? '';
    const searches = {
      'DONACION nunez': '1',
      carta: '2,1',
      'la carta -director': '1',
      '"cartas de nuñez"': '1',
      'hora* OR donaciones': '2,1',
      "'):* & | ! \\": '',
    };
    for (const [words, ids] of Object.entries(searches))
      expect([words, await found(words)]).toEqual([words, ids]);
    await http
      .get('/news')
      .query({ q: 'a'.repeat(1001) })
      .expect(400);

    await admin.post('/admin/news/1', { title: 'Donación', body: 'Planos' });
    await admin.post('/admin/news/2/delete');
    expect([await found('carta'), await found('plano')]).toEqual(['', '1']);
  });

  test.each([
    [{ preview: '' }, 200, '<em>texto</em>'],
    [{ title: ' ' }, 422, 'A title is needed'],
    [{ title: 'x'.repeat(201) }, 422, 'may have up to 200'],
    [{ firstDay: '2031-02-30' }, 422, '“2031-02-30” is not a date'],
    [{ firstDay: '2031-02-02', lastDay: '2031-02-01' }, 422, 'before the first'],
  ])(
    'a preview or a refusal saves nothing and keeps the text: %#',
    async (fields, status, said) => {
      const { legajo, admin } = await startPortal();
      const reply = await admin.post('/admin/news/new', {
        title: 'Aviso',
        body: 'Mi *texto*',
        ...fields,
      });
      expect([reply.status, reply.text]).toEqual([status, expect.stringContaining(said)]);
      expect(reply.text).toContain('>Mi *texto*</textarea>');
      expect(await legajo.db('news')).toEqual([]);
    },
  );
});
