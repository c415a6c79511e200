import fc from 'fast-check';
import { enablePreset, saveRules } from '../../src/links/rules/store.js';
import { linkOf } from '../../src/links/link.js';
import { matchPattern, parsePattern } from '../../src/links/pattern.js';
import { createTally, listUnresolved } from '../../src/links/tally.js';
import { unresolvedOf } from '../../src/links/unresolved.js';
import { idOf, put, unit } from '../provider/support.js';
import { runCommand } from '../support/command.js';
import { loggedIn } from '../support/forms.js';
import { legajosPerTest } from '../support/legajo.js';
import { workbook } from '../support/workbook.js';
import { addAliases, answerTo, aSecondLater, homeFor } from './support.js';

const start = legajosPerTest();

async function setRules(legajo, rules, more = {}) {
  await saveRules(legajo.db, JSON.stringify({ rules, ...more }), homeFor(legajo));
  aSecondLater(legajo);
}

const rule = (path, to, more = {}) => ({ name: path, path, to, ...more });
const page = (url) => ({ kind: 'page', url });
const record = (url) => ({ kind: 'record', url });

test('a blank ends where the text after it first appears, and is never tried again', () => {
  const match = (pattern, text) => {
    const captures = matchPattern(parsePattern(pattern), text, { isPath: true });
    return captures && [...captures.values()];
  };
  expect(match('/{a}-{b}.html', '/X-İ-z.y.HTML')).toEqual(['X', 'İ-z.y']);
  expect(match('/{a}-{b#}', '/x-y-1')).toBeUndefined();
  expect([match('/{a}', '/x/y'), match('/{a*}', '/x/y')]).toEqual([undefined, ['x/y']]);
  expect(match(`${'{x}a'.repeat(100)}b`, 'a'.repeat(100_000))).toBeUndefined();
});

test('with an empty catalogue, Legajo converts links for another system', async () => {
  const legajo = await start();
  const searchAt = {
    url: 'https://opac.example/find?lang=es',
    parameters: { any: 'q', date: 'year' },
    prefixes: { title: 'ti:' },
    and: ' AND ',
    not: 'NOT ',
  };
  const to = { kind: 'file', url: 'https://opac.example/f/{rest}?from={rest}' };
  await setRules(legajo, [rule('/pdf/{rest*}', to, { charset: 'koi8-r' })], { searchAt });
  await enablePreset(legajo.db, 'alejandria');
  await enablePreset(legajo.db, 'atom');
  await addAliases(legajo, { 'T1/0': 'https://opac.example/ficha/ñ' });
  aSecondLater(legajo);

  const alex = (query) => answerTo(legajo, `/cgi-win/be_alex.exe?${query}`);
  expect(await alex('Acceso=T1/0')).toBe('301 https://opac.example/ficha/ñ');
  expect(await alex('Titulo=r%EDo+seco&Fecha=1990')).toBe(
    '303 https://opac.example/find?lang=es&q=ti:río AND ti:seco&year=1990',
  );
  expect(await answerTo(legajo, '/search?query=a+OR+b+-c')).toBe(
    '303 https://opac.example/find?lang=es&q=(a OR b) AND NOT c',
  );
  const headers = { Host: 'opac.example' };
  expect(await answerTo(legajo, '/search?query=a', { headers })).toBe('200');
  expect(await answerTo(legajo, '/pdf/a/%C4%C1')).toBe('301 https://opac.example/f/a/да?from=a/да');
  const { text, header } = await legajo.http.get('/cgi-win/be_alex.exe?Acceso=T2').expect(404);
  expect(text).toMatch(/action="https:\/\/opac.example\/find".*name="lang".*value="T2"/s);
  expect(header['content-security-policy']).toContain("form-action 'self' https://opac.example");
});

test('whatever a request holds, the host and folder are the rule’s, and no header is added', async () => {
  const legajo = await start();
  await setRules(legajo, [
    rule('/out', record('https://opac.example/r/{id}'), { fields: { id: '{id}' } }),
    rule('/in', record('/{id}'), { fields: { id: '{id}' } }),
  ]);
  const pieces = [
    '/',
    '\\',
    '..',
    '%2e',
    '@',
    'x.example',
    '\r\nX-Added: 1',
    '?',
    '#',
    'é',
    '\0',
    ' ',
  ];
  const values = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((all) => all.join(''));
  for (const value of fc.sample(values, { seed: 8, numRuns: 80 })) {
    for (const [path, base] of Object.entries({ out: 'https://opac.example/r/', in: legajo.url })) {
      const { status, headers } = await legajo.http.get(`/${path}`).query({ id: `${value}z` });
      expect([status, headers['x-added']]).toEqual([301, undefined]);
      expect(new URL(headers.location, legajo.url).href.slice(0, base.length)).toBe(base);
    }
  }
});

test('rules that are unsound, shadow a route or loop are refused, with the place', async () => {
  const legajo = await start({ LEGAJO_BASE_URL: 'http://new.example' });
  const refused = [
    [[{ name: 'a', path: '/a' }], 'At /rules #1, “to” is missing'],
    [[rule('/a', { kind: 'pag' })], '/rules #1/to/kind must be one of: record, file'],
    [[rule('/a', page('/'), { feilds: {} })], '“feilds”'],
    [[rule('/a', page('/'), { charset: 'runes' })], 'character set “runes”'],
    [[rule('/{a}{b}', page('/'))], 'two blanks'],
    [[rule('/a?b=1', page('/'))], 'goes in “fields”'],
    [[rule('/a', record('/x/{id}'))], 'the blank “id”'],
    [[rule('/{h}', record('https://{h}.example/'))], 'whose host is written out'],
    [[rule('/{h}', record('https://a.example{h}'))], 'whose host is written out'],
    [[rule('/a', page('//a.example'))], 'whose host is written out'],
    [[rule('/a', page('/\r\nX: 1'))], 'control character'],
    [[rule('/Descriptions/{id}', page('/'))], 'Legajo’s own addresses'],
    [[rule('/search', page('/'))], 'Legajo’s own addresses'],
    [[rule('/a', page('/b')), rule('/b', page('http://new.example/a'))], 'loop'],
    [[rule('/a/{x*}', record('/a/b/{x}'))], 'loop'],
  ];
  for (const [rules, message] of refused) {
    await expect(setRules(legajo, rules)).rejects.toThrow(message);
  }
  await expect(saveRules(legajo.db, '{\n"rules": []\n"x"}', homeFor(legajo))).rejects.toThrow(
    'line 3',
  );
});

test('a file of rules replaces them, unless it is empty', async () => {
  const legajo = await start();
  const admin = await loggedIn(legajo);
  const load = (content) => admin.upload('/admin/links/rules', [['file', 'rules.json', content]]);
  const text = JSON.stringify({ rules: [rule('/año', page('/archives'))] });
  expect((await load(Buffer.from(`\uFEFF${text}`, 'utf16le'))).status).toBe(303);
  expect((await load(' ')).text).toContain('The file is empty');
  expect(await answerTo(legajo, '/a%F1o')).toBe('301 /archives');
});

test('a rule for every path leaves Legajo’s own alone, and does not lead to itself', async () => {
  const legajo = await start();
  await setRules(legajo, [rule('/{all*}', record('https://opac.example/{all}'))]);
  const answers = [];
  for (const path of [
    '/',
    '/LOGIN/',
    '/icon.svg',
    '/oai',
    '/admin/x',
    '/api/x',
    '/news/1/old',
    '/x',
  ]) {
    answers.push(await answerTo(legajo, path));
  }
  expect(answers).toEqual([
    ...['200', '200', '200', '200', '404', '404'],
    ...['301 https://opac.example/news/1/old', '301 https://opac.example/x'],
  ]);
  expect(await answerTo(legajo, '/x', { headers: { Host: 'opac.example' } })).toBe('404');
  await legajo.http.post('/x').type('form').send('a='.padEnd(70_000, 'a')).expect(413);
});

test('the command loads a sheet as people save it, and reports each bad row', async () => {
  const legajo = await start({ LEGAJO_BASE_URL: 'http://new.example' });
  const coded = (name, parent, referenceCode) => unit(name, parent, { referenceCode });
  await put(legajo, coded('f', undefined, 'F'), coded('a', 'f', '1'), coded('g', undefined, 'G'));
  await put(legajo, coded('b', 'g', '1'), { ...coded('d', 'f', 'D'), status: 'draft' });
  const lines = [
    'Enlaces;',
    'NEW ;Old',
    `${idOf('f')};/año.html`,
    '',
    'G/1;http://old.example/ver.asp?b=2&a=1',
    'D;/draft',
    `http://new.example/descriptions/${idOf('d')};/draft-by-url`,
    'F;/A%F1O.html',
    'G;/año.html/',
    'X9;/unknown',
    '1;/ambiguous',
    'F;/login',
    '/loop-b;/loop-a',
    'http://old.example/loop-a;/loop-b',
    'ftp://old.example/a;/ftp',
    ';/empty',
  ];
  const file = await legajo.write(Buffer.from(lines.join('\r\n'), 'latin1'), 'aliases.csv');
  const links = (...args) => runCommand(['links', ...args], legajo.settings);
  const { status, stdout } = await links('import', file, '--json');
  const report = JSON.parse(stdout);
  expect({ status, ...report }).toMatchObject({ status: 1, created: 4, unchanged: 1, rejected: 8 });
  expect(report.warnings).toEqual(
    [
      /row 9: Conflict.* row 3/,
      /row 10: Unknown target/,
      /row 11: Several/,
      /row 12: .*own addresses/,
      /row 13: .*loop/,
      /row 14: .*loop/,
      /row 15: .*neither/,
      /row 16: .*no new target/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );

  const moved = (name) => `301 http://new.example/descriptions/${idOf(name)}`;
  expect(await answerTo(legajo, '/A%C3%91o.html?utm=1')).toBe(moved('f'));
  expect(await answerTo(legajo, '/VER.asp?A=1&b=2')).toBe(moved('b'));
  expect(await answerTo(legajo, '/ver.asp', { form: 'b=2&a=1' })).toBe(moved('b'));
  expect(await answerTo(legajo, '/draft')).toBe('404');
  expect(await answerTo(legajo, '/draft-by-url')).toBe('404');

  expect((await links('enable', 'atom')).status).toBe(0);
  aSecondLater(legajo);
  expect(await answerTo(legajo, '/index.php/repository/browse')).toBe(
    '301 http://new.example/archives',
  );
  expect((await links('test', 'old.example/index.php/año.html')).stdout).toContain(
    `Rule: atom: slug\nStatus: 301\nLocation: http://new.example/descriptions/${idOf('f')}`,
  );

  const admin = await loggedIn(legajo);
  const book = workbook({
    Hoja: [
      ['Antiguo', 'Nuevo'],
      ['/año.html', 'G'],
    ],
  });
  const load = (fields?) =>
    admin.upload('/admin/links/aliases/sheet', [['file', 'a.xlsx', book]], fields);
  expect((await load()).text).toMatch(/row 2: Conflict/);
  expect((await load({ replace: 'on' })).text).toContain('Changed: 1');
  expect(await answerTo(legajo, '/a%F1o.html')).toBe(moved('g'));
});

test.each([
  '/secretaria-de-estado',
  '/index.php/quarter-sessions',
  '/db/confirmaciones/1.pdf',
  '/ver.asp?identificador=T016300000223',
])('%s is not taken for a secret', (link) => {
  expect(unresolvedOf(linkOf(link))).toEqual({ link, old: link });
});

test('the report counts hits and unresolved links, keeps no secret, and stays small', async () => {
  const legajo = await start();
  await enablePreset(legajo.db, 'alejandria');
  const alex = '/cgi-win/be_alex.exe';
  for (const path of [
    `${alex}?Titulo=a`,
    `${alex}?Nombrebd=x&Acceso=T5/0`,
    '/password-reset/abc',
    '/user/confirm-email/abc',
  ]) {
    await answerTo(legajo, path);
  }
  await answerTo(legajo, alex, { form: 'Acceso=T5/0&Clave=hunter2' });
  await answerTo(legajo, '/entrar?id=7&token=abc&to=a@b.example', { form: 'name=ana&p=hunter2' });
  await answerTo(legajo, '/s/Zk3dP0qL9xWv2Bn7Tt5YhR1c');

  const { text } = await (await loggedIn(legajo)).get('/admin/links/report');
  expect(text).toMatch(/alejandria: search<\/th>\s*<td>1</);
  expect(await listUnresolved(legajo.db)).toMatchObject([
    { link: `${alex}?acceso=T5/0`, old: 'T5/0', hits: 2 },
    { link: '/entrar?id=7', old: '/entrar?id=7', hits: 1 },
  ]);

  const tally = createTally(legajo.services);
  for (let number = 0; number < 3000; number++) {
    tally.miss({ link: `/${number}`, old: `/${number}` });
    if (number % 750 === 749) await tally.flush();
  }
  const kept = await listUnresolved(legajo.db);
  expect(kept.length).toBeLessThanOrEqual(1000);
  expect(kept[0].old).toBe('T5/0');
});
