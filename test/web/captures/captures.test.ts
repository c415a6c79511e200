import { readFile, rm } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { setStatus } from '../../../src/catalog/edit/status.js';
import { captureTasks } from '../../../src/preservation/jobs.js';
import { findSite } from '../../../src/preservation/sites.js';
import { capture, filesOf, importWarc, warcRecord } from '../../support/capturing.js';
import { loggedIn } from '../../support/forms.js';
import { startLegajo } from '../../support/legajo.js';
import { linksTo, redirectTo, websitesPerTest } from '../../support/website.js';

const serve = websitesPerTest();

let legajo, staff;
beforeAll(async () => {
  legajo = await startLegajo();
  legajo.services.log.level = 'silent';
  staff = await loggedIn(legajo, 'archivist');
});
afterAll(() => legajo.close());

const at = (path, query) => `${path}?${new URLSearchParams(query)}`;
const content = (url, more = {}) => at('/captures/content', { url, ...more });
const textOf = async (request) => (await request).text;
const http = (head, body = '') => `HTTP/1.1 ${head.replaceAll('\n', '\r\n')}\r\n\r\n${body}`;
const given = async (...records) => importWarc(legajo, await legajo.write(records.join('')));

test('a site is private, then reaches search and /oai, and leaves tombstones', async () => {
  const site = await serve({ '/': '<title>Fiestas</title>Pregón de las romerías' });
  const first = await capture(legajo, site.url);
  site.pages['/'] = '<title>Fiestas</title>Programa de la romería';
  const second = await capture(legajo, site.url);
  const path = `/admin/captures/${first.siteId}`;
  async function publicView() {
    const headers = await textOf(
      legajo.http.get('/oai?verb=ListIdentifiers&metadataPrefix=oai_dc'),
    );
    const versions = await textOf(legajo.http.get(at('/captures', { url: site.url })));
    return {
      page: (await legajo.http.get(content(site.url))).text.match(/Pregón|Programa/)?.[0],
      found: (await textOf(legajo.http.get('/captures?q=ROMERIA'))).includes('<mark>'),
      listed: (await textOf(legajo.http.get('/captures'))).includes('127.0.0.1'),
      versions: versions.split('/captures/replay').length - 1,
      described: (await legajo.http.get('/api/search?q=websites')).body.total > 0,
      live: headers.split('<header>').length - 1,
      deleted: headers.split('status="deleted"').length - 1,
    };
  }
  const hidden = {
    page: undefined,
    found: false,
    listed: false,
    versions: 0,
    described: false,
    live: 0,
  };
  const shown = { found: true, listed: true, described: true };
  expect(await publicView()).toEqual({ ...hidden, deleted: 0 });
  expect(await textOf(staff.get('/captures'))).toContain('>Private<');

  await staff.post(`${path}/publish`);
  expect(await publicView()).toEqual({
    ...shown,
    page: 'Programa',
    versions: 2,
    live: 3,
    deleted: 0,
  });
  const [top, ...beneath] = await legajo.units();
  expect(top).toMatchObject({ level: 'collection', extent: '2 versions' });
  expect(beneath.map(({ parentId }) => parentId)).toEqual([top.id, top.id]);
  expect((await fetch(beneath[0].digitalObjects[0].url)).status).toBe(200);

  await staff.post(`/admin/captures/versions/${second.id}/withdraw`);
  const onlyFirst = { ...shown, page: 'Pregón', versions: 1, live: 2, deleted: 1 };
  expect(await publicView()).toEqual(onlyFirst);
  await staff.post(`${path}/withdraw`);
  expect(await publicView()).toEqual({ ...hidden, deleted: 3 });
  await staff.post(`${path}/publish`);
  expect(await publicView()).toEqual(onlyFirst);

  const editor = { name: 'Test', mayPublish: true, archiveIds: null };
  await setStatus(legajo.db, editor, top.id, { status: 'withdrawn' });
  expect(await publicView()).toEqual({ ...hidden, deleted: 3 });
});

test('replay takes the nearest capture, through redirects, revisits, chunks and gzip', async () => {
  const url = 'http://www.near.example/';
  const on = (year, more = {}) => ({ 'WARC-Date': `${year}-01-01T00:00:00Z`, ...more });
  const digest = { 'WARC-Payload-Digest': 'sha1:VGMT4NSHA2AWVOR6EVYXQUGCNSONBWE5' };
  const plain = '200 OK\nContent-Type: text/plain';
  // The revisits come in a file before that of their originals.
  await given(
    warcRecord('revisit', url, '', on(2020, digest)),
    warcRecord('revisit', url, http('304 Not Modified'), on(2012)),
  );
  expect(await textOf(staff.get(content(url, { at: '2020' })))).toMatch(
    /only refers to an earlier/,
  );
  await given(
    warcRecord(
      'response',
      url,
      http(`${plain}\nTransfer-Encoding: chunked`, '1\r\no\r\n2\r\nne\r\n0\r\n\r\n'),
      on(2000, digest),
    ),
    warcRecord('response', url, http(`${plain}\nTransfer-Encoding: chunked`, 'two'), on(2010)),
    warcRecord('response', 'http://near.example/', http(`301 Moved\nLocation: ${url}`), on(2001)),
    warcRecord('response', `${url}old`, http('302 Found\nLocation: /'), on(2001)),
    warcRecord('response', `${url}a`, http('302 Found\nLocation: /b'), on(2001)),
    warcRecord('response', `${url}b`, http('302 Found\nLocation: /a'), on(2001)),
  );
  const texts = [];
  for (const time of ['2001', '200912', '20120101', '2019']) {
    texts.push(await textOf(staff.get(content('https://near.example/old', { at: time }))));
  }
  expect(texts).toEqual(['one', 'two', 'two', 'one']);
  await staff.get(content(`${url}a`)).expect(404);

  const body = gzipSync(Buffer.from('<p>Año', 'latin1'));
  const site = await serve({ '/': { headers: { 'content-encoding': 'gzip' }, body } });
  await capture(legajo, site.url);
  await staff.get(content(site.url)).expect(200, '<p>Año').expect('Content-Type', /utf-8/);
});

test('nothing captured is served as a script, with its own headers, or outside the sandbox', async () => {
  const site = await serve({
    '/': { headers: { refresh: '0; url=/x' }, body: linksTo('s.js', 'd.pdf', 'i.svg', 'away') },
    '/away': redirectTo('http://live.example/'),
    '*': 'x',
  });
  await capture(legajo, site.url);
  const types = [];
  for (const name of ['', 's.js', 'd.pdf', 'i.svg', 'away']) {
    const { headers } = await staff.get(content(`${site.url}/${name}`));
    expect(headers['content-security-policy']).toMatch(
      /^sandbox (?!.*scripts).*default-src 'none'/,
    );
    expect([headers.refresh, headers.location]).toEqual([undefined, undefined]);
    types.push(headers['content-type'].split(';')[0]);
  }
  expect(types.join(' ')).toBe(
    'text/html text/plain application/octet-stream image/svg+xml text/plain',
  );
  const alone = await staff.get(content(site.url)).set('Sec-Fetch-Dest', 'document').expect(303);
  expect(alone.headers.location).toMatch(/^\/captures\/replay\?/);
});

test('a file that its server calls plain text, or a very long text, is given whole', async () => {
  const font = Buffer.from('wOFF\0\x01\xff', 'latin1');
  const site = await serve({ '/a.txt': font });
  const { id } = await capture(legajo, `${site.url}/a.txt`);
  const download = () => staff.get(content(`${site.url}/a.txt`)).responseType('blob');
  expect((await download()).body).toEqual(font);
  await legajo
    .db('captures')
    .where({ version_id: id })
    .update({ media_type: 'text/csv', bytes: 2e7 });
  expect((await download()).body).toEqual(font);
});

test('a refused form keeps what was typed but for logins, and trust goes with a changed seed', async () => {
  const refused = await staff.post('/admin/captures/new', {
    seeds: 'https://ana:clave@a.example/',
    exclusions: '/tienda',
    documents: '0',
  });
  expect(refused.status).toBe(422);
  expect(refused.text).toMatch(
    /“Documents” must be a number from 1.*https:\/\/a\.example.*\/tienda/s,
  );
  expect(refused.text).not.toContain('clave');
  expect((await staff.post('/admin/captures/new', { seeds: 'ftp://a.example' })).status).toBe(422);

  const site = await serve({ '/': 'x' });
  const { siteId } = await capture(legajo, site.url);
  async function planAfter(seeds) {
    await staff.post(`/admin/captures/${siteId}/edit`, { seeds, delayMs: '1.5', bytes: '2' });
    return (await findSite(legajo.db, siteId)).plan;
  }
  expect(await planAfter(site.url)).toMatchObject({
    trustedOrigin: site.url,
    delayMs: 1500,
    bytes: 2e6,
  });
  expect(await planAfter(`${site.url}/admin`)).not.toHaveProperty('trustedOrigin');
  expect((await staff.post(`/admin/captures/${siteId}/delete`)).status).toBe(400);
});

test('an uploaded file is imported by a worker and downloaded, and its loss is named', async () => {
  const upload = (bytes) => staff.upload('/admin/captures/import', [['file', 'a.warc', bytes]]);
  expect((await upload('PK')).text).toMatch(/not a WARC file/);
  const record = warcRecord('response', 'http://up.example/', http('200 OK', '<html>Subida'));
  const page = (await upload(record)).headers.location;
  const id = Number(page.split('/').at(-1));
  await captureTasks(legajo.services).capture.run(id, new AbortController().signal);

  const [link] = /\/admin\/captures\/files\/\d+/.exec(await textOf(staff.get(page)));
  const [file] = await filesOf(legajo, { id });
  const saved = await staff
    .get(link)
    .responseType('blob')
    .expect('Content-Disposition', /warc\.gz/);
  expect(saved.body).toEqual(await readFile(file));
  await rm(file);
  await staff.get(link).expect(404, /missing or damaged/);
  await staff.get(content('up.example')).expect(404, /missing or damaged/);
});
