import { appendFile, readdir, readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { listCaptures } from '../../src/preservation/access/look-up.js';
import { cancelVersion, captureTasks, queueCapture } from '../../src/preservation/jobs.js';
import { DEFAULT_PLAN } from '../../src/preservation/plan.js';
import { countLists, listAddresses } from '../../src/preservation/report.js';
import { addSite, listDueSites, registerSite } from '../../src/preservation/sites.js';
import { findVersion, listVersions } from '../../src/preservation/versions.js';
import { capture, filesOf, readWithWarcio } from '../support/capturing.js';
import { runCommand, startCommand } from '../support/command.js';
import { until } from '../support/harvesting.js';
import { startLegajo } from '../support/legajo.js';
import { linksTo, PIXEL, redirectTo, websitesPerTest } from '../support/website.js';

const serve = websitesPerTest();
const ALL = { offset: 0, limit: 1000 };

let legajo;
beforeAll(async () => {
  legajo = await startLegajo();
});
afterAll(() => legajo.close());

/** Pages /0 to /(count - 1), each of which links to the next few. */
const numbered = (count, width = 3) => ({
  '*': ({ pathname }) => {
    const first = Number(pathname.slice(1)) * width + 1;
    const next = Array.from({ length: width }, (_, n) => first + n).filter((n) => n < count);
    return `<p>Page ${pathname} ${linksTo(...next.map((n) => `/${n}`))}`;
  },
});

async function reasonsIn(version, list) {
  const listed = await listAddresses(legajo.db, [version.id, 0], list, ALL);
  return Object.fromEntries(listed.map(({ url, reason }) => [new URL(url).pathname, reason.key]));
}

test('links, redirects and the requisites of HTML and CSS are each fetched once', async () => {
  const elsewhere = await serve({ '/logo.png': PIXEL });
  const site = await serve({
    '/': `<link rel=stylesheet href="css/a.css"><link rel=pingback href="/rpc">
      <style>p { background: url(b.png) } /* url(no.png) */</style>
      <img src="${elsewhere.url}/logo.png" srcset="c,1.png 1x, d.png 2x" data-src="lazy.png">
      <p style='background: url("e.png")'>${linksTo('old#top', 'mailto:a@b.example', elsewhere.url)}
      <noscript><img src=f.png></noscript><form action="/post"></form><!-- <a href="/hidden"> -->
      <script src="s.js">document.write('<a href="/scripted">')</script>`,
    '/css/a.css': '@import "more.css"; @namespace x url(/ns); a { background: url( ../b.png ) }',
    '/css/more.css': 'a { content: "url(no.png)"; background: image-set("g.png" 1x) }',
    '/old': redirectTo('/new/'),
    '/new/': '<base href="/based/"><meta http-equiv=Refresh content="5; URL=\'on?a=1&amp;b=2\'">',
    '*': '',
  });
  const version = await capture(legajo, site.url);

  const expected = `/ /css/a.css /css/more.css /css/g.png /b.png /c,1.png /d.png /lazy.png /e.png
    /f.png /s.js /old /new/ /based/on?a=1&b=2`.split(/\s+/);
  expect(site.paths().sort()).toEqual(expected.sort());
  expect(elsewhere.paths()).toEqual(['/logo.png']);
  expect(version).toMatchObject({ status: 'complete', stopReason: 'finished', documents: 15 });
});

test('a busy server is left alone until the date that it names', async () => {
  const headers = {
    date: 'Tue, 05 May 2015 10:00:00 GMT',
    'retry-after': 'Tue, 05 May 2015 10:00:50 GMT',
  };
  const replies = [{ status: 503, headers }, '<p>Back'];
  const site = await serve({ '/': () => replies.shift() });
  const waits = [];
  const version = await capture(legajo, site.url, {}, { wait: async (ms) => waits.push(ms) });
  expect([version.status, waits[0] > 30_000]).toEqual(['complete', true]);
});

test('another reader reads the files, whose digests match and which hold no credentials', async () => {
  const large = Buffer.alloc(8_400_000, 'large');
  const site = await serve({
    '/large.pdf': large,
    '/packed': { headers: { 'content-encoding': 'gzip' }, body: gzipSync(linksTo('/inner')) },
    '/inner': { headers: { 'set-cookie': 'id=SECRET', 'x-auth-token': 'SECRET' }, body: 'ñ' },
  });
  site.pages['/'] = linksTo('/large.pdf', site.url.replace('//', '//ana:clave@') + '/packed');
  const files = await filesOf(legajo, await capture(legajo, site.url));
  const records = await readWithWarcio(files);

  expect(records.map(({ type }) => type).join(' ')).toBe(
    `warcinfo${' response request'.repeat(5)}`,
  );
  expect(new Set(records.map(({ version }) => version))).toEqual(new Set(['WARC/1.1']));
  expect(records.find(({ url }) => url?.endsWith('.pdf')).payload.equals(large)).toBe(true);
  expect(records.map(({ url, head }) => url + head).join()).not.toMatch(
    /SECRET|clave|^transfer-enc/im,
  );
  expect(site.requests.filter(({ headers }) => headers.authorization)).toEqual([]);

  const [file] = await Promise.all(files.map((one) => readFile(one)));
  const { start, length } = await legajo
    .db('captures')
    .where({ url: `${site.url}/inner` })
    .first();
  const member = gunzipSync(file.subarray(Number(start), Number(start) + Number(length)));
  expect(member.toString()).toMatch(/^WARC\/1.1\r\nWARC-Type: response.*ñ\r\n\r\n$/s);
});

test('unchanged content becomes a revisit, and versions are compared', async () => {
  const site = await serve({ '/': linksTo('a', 'b', 'c'), '/a': 'same', '/b': 'old', '/c': 'x' });
  const first = await capture(legajo, site.url);
  const before = await readFile((await filesOf(legajo, first))[0]);
  Object.assign(site.pages, { '/b': linksTo('d'), '/c': undefined, '/d': 'added' });
  const second = await capture(legajo, site.url);

  const find = async (version) =>
    (await readWithWarcio(await filesOf(legajo, version))).find(({ url }) => url?.endsWith('/a'));
  const [original, revisit] = [await find(first), await find(second)];
  expect([revisit.type, revisit.payload.length]).toEqual(['revisit', 0]);
  expect(revisit.field('WARC-Truncated')).toBe('length');
  expect(revisit.field('WARC-Refers-To')).toBe(original.field('WARC-Record-ID'));
  expect(revisit.field('WARC-Payload-Digest')).toBe(original.field('WARC-Payload-Digest'));
  expect(await readFile((await filesOf(legajo, first))[0])).toEqual(before);
  expect(Object.fromEntries(await countLists(legajo.db, [second.id, first.id]))).toEqual({
    all: 5,
    unchanged: 2,
    changed: 1,
    added: 1,
    gone: 1,
  });
});

test('files roll over at their size, and each is in the file store', async () => {
  const site = await serve(numbered(20));
  const env = { ...legajo.services.env, warcBytes: 5000 };
  const version = await capture({ ...legajo, services: { ...legajo.services, env } }, site.url);
  const files = await filesOf(legajo, version);
  expect(files.length).toBeGreaterThan(2);
  for (const file of files) {
    const name = path.relative(path.join(legajo.folder, 'files'), file).replaceAll('\\', '/');
    const { bytes } = await legajo.db('stored_files').where({ name }).first();
    expect(Number(bytes)).toBe((await stat(file)).size);
    expect(Number(bytes)).toBeLessThan(7000);
    expect((await readWithWarcio([file]))[0].type).toBe('warcinfo');
  }
  expect(version.documents).toBe(20);
});

test('scope, exclusions and robots.txt hold, for redirects too', async () => {
  const site = await serve({
    '/robots.txt': 'User-agent: *\nDisallow: /\n\nUser-agent: legajo\nDisallow: /in/secret',
    '/in/': linksTo('a', '/out', 'secret', 'Shop/x?order=1', 'away', 'round') + '<img src=/i.png>',
    '/in/away': redirectTo('/out2'),
    '/in/round': redirectTo('/in/secret2'),
    '*': '',
  });
  const version = await capture(legajo, `${site.url}/in/`, { exclusions: ['/shop/*order='] });
  expect(site.paths().sort()).toEqual(['/i.png', '/in/', '/in/a', '/in/away', '/in/round']);
  expect(await reasonsIn(version, 'skipped')).toEqual({
    '/in/secret': 'captures.skips.robots',
    '/in/secret2': 'captures.skips.robots',
    '/in/Shop/x': 'captures.skips.excluded',
  });
  await capture(legajo, `${site.url}/in/`, { scope: 'host' });
  expect(site.paths()).toEqual(expect.arrayContaining(['/out', '/out2']));
});

test.each([
  [{ '/robots.txt': 'User-agent: *\nDisallow: /' }, 'robots', []],
  [{ '/robots.txt': { status: 500 } }, 'unreachable', []],
  [{}, 'unreachable', ['/']],
])('a site that gives no page fails: %j', async (pages, stopReason, asked) => {
  const site = await serve(pages);
  expect(await capture(legajo, site.url)).toMatchObject({ status: 'failed', stopReason });
  expect(site.paths()).toEqual(asked);
});

test.each([
  [{ depth: 2 }, { status: 'complete', stopReason: 'depth', documents: 13 }],
  [{ documents: 7 }, { status: 'partial', stopReason: 'documents', documents: 7 }],
  [{ documents: 40 }, { status: 'complete', stopReason: 'finished', documents: 40 }],
  [
    { bytes: 150, delayMs: 1 },
    { status: 'partial', stopReason: 'bytes', documents: 2 },
  ],
])('the limit %j is kept, and named', async (limit, ending) => {
  const site = await serve(numbered(40));
  expect(await capture(legajo, site.url, limit)).toMatchObject(ending);
  expect(site.paths().length).toBe(ending.documents);
});

test('a document that is by itself over the limit of size is left out, and the rest taken', async () => {
  const site = await serve({
    '/': linksTo('a', 'announced', 'b'),
    '/a': 'x'.repeat(999),
    '/announced': (_, response) =>
      void response.writeHead(200, { 'content-length': 999 }).write('x'),
    '/b': 'x',
  });
  const version = await capture(legajo, site.url, { bytes: 500 });
  expect(version).toMatchObject({ status: 'partial', stopReason: 'bytes', documents: 2 });
});

test('the limit of time ends a request that hangs', async () => {
  const site = await serve({ '/': linksTo('slow'), '/slow': () => undefined });
  const version = await capture(legajo, site.url, { seconds: 0.5 });
  expect(version).toMatchObject({ status: 'partial', stopReason: 'time' });
});

test("requests wait for the delay, or for robots.txt's if that is longer", async () => {
  const site = await serve({ ...numbered(3), '/robots.txt': 'User-agent: *\nCrawl-delay: 0.08' });
  await capture(legajo, site.url, { delayMs: 40 }, { wait: undefined });
  const gaps = site.requests.slice(1).map(({ at }, index) => at - site.requests[index].at);
  expect(gaps.map((gap, index) => gap > (index === 0 ? 35 : 75))).toEqual([true, true, true]);
});

test('endless calendars and paths are left, and a long archive by month is not', async () => {
  const month = (n) => new Date(Date.UTC(2020, n)).toISOString().slice(0, 7);
  const step = (text, by) => month((text.slice(0, 4) - 2020) * 12 + (text.slice(5) - 1) + by);
  const site = await serve({
    '/': linksTo('/events?m=2020-01', '/blog/2020-01', '/deep/'),
    '*': ({ pathname, searchParams }) => {
      if (pathname.startsWith('/deep/')) return linksTo('more/');
      const m = searchParams.get('m');
      const name = m && new Date(m).toLocaleString('es', { month: 'long', timeZone: 'UTC' });
      if (m) return `${name} ${m} Sin actos ${linksTo(`?m=${step(m, 1)}`, `?m=${step(m, -1)}`)}`;
      const now = pathname.slice(-7);
      const word = now.replace(/\d/g, (digit) => 'abcdefghij'[digit]).replace('-', '');
      const earlier = [-1, -2, -3].map((by) => step(now, by)).filter((one) => one >= '2015-01');
      return `${word} ${linksTo(...earlier)}`;
    },
  });
  const version = await capture(legajo, site.url);
  const count = (start) => site.paths().filter((one) => one.startsWith(start)).length;
  expect([count('/blog'), count('/deep')]).toEqual([61, 4]);
  expect(count('/events')).toBeLessThan(55);
  expect(version).toMatchObject({ status: 'complete', stopReason: 'finished' });
});

test.each([
  ['files', '.pdf'],
  ['pages', '/1'],
])('the months of a gazette differ only in numbers, and all their %s are taken', async (_, end) => {
  const months = Array.from({ length: 55 }, (_, n) => `/${1950 + n}/01`);
  const site = await serve({
    '/': linksTo(...months),
    '*': ({ pathname }) =>
      pathname.endsWith(end)
        ? pathname.replace(/\d/g, (digit) => 'abcdefghij'[digit])
        : `Boletín ${linksTo(pathname + end)}`,
  });
  expect((await capture(legajo, site.url)).documents).toBe(111);
});

test('a new session in every link does not make new pages', async () => {
  let visits = 0;
  const site = await serve({
    '*': ({ pathname, search }) => {
      const id = String(++visits).padStart(32, 'f');
      if (pathname === '/d' && !search) return redirectTo(`/d?sid=${id}`);
      return linksTo(`/a;jsessionid=${id}`, `/b?PHPSESSID=${id}&p=1`, `/c?sid=7&sid=${id}`, '/d');
    },
  });
  const { id } = await capture(legajo, site.url);
  const paths = site.paths().map((one) => one.replace(/f+\d+/, 'ID'));
  expect(paths.sort()).toEqual(['/', '/a', '/b?p=1', '/c?sid=7', '/d', '/d?sid=ID']);
  const staff = { name: 'Test', mayPublish: true, archiveIds: null };
  const found = await listCaptures(legajo.db, staff, `${site.url}/d;jsessionid=1`, ALL);
  expect(found).toMatchObject([{ versionId: id, status: 200 }]);
});

test('a redirect in raw bytes is followed in any encoding, and alone it is nothing to show', async () => {
  const site = await serve({ '/': redirectTo('/a\xf1o'), '/a%F1o': redirectTo('/a\xc3\xb1o') });
  expect(await capture(legajo, site.url)).toMatchObject({ status: 'failed', homeUrl: null });
  expect(site.paths()).toEqual(['/', '/a%F1o', '/a%C3%B1o']);
});

test('a seed that has moved out of scope is reported', async () => {
  const site = await serve({ '/old/': redirectTo('/new/'), '*': linksTo('more') });
  expect(await capture(legajo, `${site.url}/old/`)).toMatchObject({
    documents: 2,
    problem: { key: 'captures.problems.moved', values: { url: `${site.url}/new/` } },
  });
});

test('a site that stays busy ends the run, and a dead spelling of its address does not', async () => {
  const pages = Array.from({ length: 30 }, (_, n) => `/${n}`);
  const site = await serve({ '/': linksTo(...pages), '*': { status: 503 } });
  expect(await capture(legajo, site.url)).toMatchObject({
    status: 'partial',
    stopReason: 'unreachable',
  });

  const secure = site.url.replace('http', 'https');
  Object.assign(site.pages, { '/': linksTo(...pages.map((one) => secure + one), '/a'), '*': '' });
  expect(await capture(legajo, site.url)).toMatchObject({ stopReason: 'finished', documents: 2 });
});

test('a passing fault is tried again, and a lasting one leaves the version partial', async () => {
  let tries = 0;
  const site = await serve({
    '/': linksTo('busy', 'cut'),
    '/busy': () => (++tries < 3 ? { status: 503 } : 'at last'),
    '/cut': (_, response) => void response.write('half', () => response.destroy()),
  });
  const version = await capture(legajo, site.url);
  expect(version).toMatchObject({ status: 'partial', stopReason: 'finished', documents: 2 });
  expect(await reasonsIn(version, 'failed')).toEqual({ '/cut': 'problems.network' });
  expect(await legajo.db('captures').where({ version_id: version.id, status: 503 })).toEqual([]);
});

test("the operator's trust covers one host, and a site from the admin has none", async () => {
  const site = await serve();
  site.pages['/'] = `<img src="${site.alias}/i.png">`;
  const trusted = await capture(legajo, site.url);
  expect(await reasonsIn(trusted, 'failed')).toEqual({ '/i.png': 'problems.privateAddress' });

  const plan = { ...DEFAULT_PLAN, seeds: [`${site.url}/other`] };
  const defined = await addSite(legajo.db, {
    name: 'A',
    archiveId: null,
    plan,
    schedule: 'weekly',
  });
  const isDue = async (days) =>
    (await listDueSites(legajo.db, new Date(Date.now() + days * 86_400_000))).length > 0;
  expect(await isDue(0.01)).toBe(true);
  const { id } = await queueCapture(legajo.db, defined, new Date());
  await captureTasks(legajo.services).capture.run(id, new AbortController().signal);
  expect((await findVersion(legajo.db, id)).problem.key).toBe('problems.privateAddress');
  expect(site.paths()).toEqual(['/']);
  expect([await isDue(6), await isDue(8)]).toEqual([false, true]);
});

test('a running capture can be cancelled, and keeps what it has', async () => {
  const site = await serve({ '/': linksTo('slow'), '/slow': () => undefined });
  const running = capture(legajo, site.url);
  await until(() => site.paths().length === 2);
  const { id } = await legajo.db('capture_versions').orderBy('id', 'desc').first();
  await cancelVersion(legajo.services, id);
  expect(await running).toMatchObject({ status: 'cancelled', documents: 1 });
});

test('a worker that is closing hands its capture back, and the next one finishes it', async () => {
  const site = await serve({ ...numbered(4), '/3': () => undefined });
  const { id } = await queueCapture(
    legajo.db,
    await registerSite(legajo.db, `${site.url}/`),
    new Date(),
  );
  const { capture: task } = captureTasks(legajo.services);
  const closing = new AbortController();
  const running = task.run(id, closing.signal);
  await until(() => site.paths().length === 4);
  closing.abort();
  await expect(running).rejects.toThrow(/aborted/);

  site.pages['/3'] = 'back';
  await task.run(id, new AbortController().signal);
  expect(await findVersion(legajo.db, id)).toMatchObject({ status: 'complete', documents: 4 });
});

test('after kill -9 no whole record is lost, a torn one is cut, and the command goes on', async () => {
  const site = await serve({ ...numbered(13), '/12': () => undefined });
  const { child, finished } = startCommand(['capture', site.url], legajo.settings);
  const folder = path.join(legajo.folder, 'capturing');
  const written = async () => (await readdir(folder)).map((name) => path.join(folder, name));
  await until(() => site.paths().length === 13);
  await until(async () => (await readWithWarcio(await written()).catch(() => [])).length === 27);
  child.kill('SIGKILL');
  await finished;
  await until(
    async () =>
      !(await legajo
        .db('pg_locks')
        .where({ classid: 0x4c6708 })
        .whereRaw('database = (select oid from pg_database where datname = current_database())')
        .first()),
  );
  const { id, site_id, documents } = await legajo
    .db('capture_versions')
    .orderBy('id', 'desc')
    .first();
  expect(documents).toBeLessThan(12);
  await appendFile((await written())[0], gzipSync('WARC/1.1\r\n'.repeat(50)).subarray(0, 25));

  site.pages['/12'] = 'back';
  const { status, stdout } = await runCommand(['capture', site.url, '--json'], legajo.settings);
  const report = JSON.parse(stdout);
  expect([status, report]).toMatchObject([
    0,
    { status: 'complete', stopReason: 'finished', documents: 13 },
  ]);
  expect(site.paths().slice(13)).toEqual(['/12']);
  expect((await listVersions(legajo.db, site_id, ALL)).map((one) => one.id)).toEqual([id]);
  for (const file of report.files) gunzipSync(await readFile(file));
  const pages = (await readWithWarcio(report.files)).filter(
    ({ type, url }) => type === 'response' && !url.endsWith('.txt'),
  );
  expect(report.bytes).toBe(pages.reduce((sum, { payload }) => sum + payload.length, 0));
  expect([pages.length, await written()]).toEqual([13, []]);
});
