import { readFile } from 'node:fs/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { allTasks } from '../../src/cli/tasks.js';
import { queueRun } from '../../src/harvester/jobs.js';
import { inEnglish } from '../../src/platform/wording.js';
import { keepingHook } from '../../src/preservation/harvests/hook.js';
import { setKeeping } from '../../src/preservation/harvests/keeping.js';
import { captureTasks } from '../../src/preservation/jobs.js';
import { findVersion, listRunVersions } from '../../src/preservation/versions.js';
import { filesOf, importWarc, readWithWarcio, warcRecord } from '../support/capturing.js';
import { runCommand } from '../support/command.js';
import { loggedIn } from '../support/forms.js';
import { sourceOf } from '../support/harvesting.js';
import { startLegajo } from '../support/legajo.js';
import { numberedRecords, startProvider } from '../support/scripted-provider.js';
import { linksTo, PIXEL, redirectTo, websitesPerTest } from '../support/website.js';

const serve = websitesPerTest();

let legajo;
beforeAll(async () => {
  legajo = await startLegajo();
});
afterAll(() => legajo.close());

describe('what is kept of a harvest', () => {
  const providers = [];
  afterAll(() => Promise.all(providers.map((provider) => provider.close())));

  const linking = (name, urls) => ({
    identifier: `oai:test.example:${name}`,
    metadata: `<ead xmlns="urn:isbn:1-931666-22-9"><archdesc level="item"><did>
      <unittitle>${name}</unittitle>${urls.map((url) => `<dao href="${url}"/>`).join('')}
    </did></archdesc></ead>`,
  });

  async function keptSource(script, keeping, address = (url) => url, choices = {}) {
    const provider = await startProvider(script);
    providers.push(provider);
    const source = await sourceOf(legajo, address(provider.url), choices);
    const switches = { keepsResponses: false, keepsObjects: false, ...keeping };
    await setKeeping(legajo.db, { id: source.id, name: 'Source' }, switches);
    return async (kind = 'changes') => {
      const run = await source.run(kind, { hook: keepingHook(legajo.services) });
      const [version] = await listRunVersions(legajo.db, run.id);
      return { run, version };
    };
  }

  test('with nothing switched on, nothing is written', async () => {
    const harvest = await keptSource({ records: numberedRecords(1) }, {});
    expect(await harvest()).toMatchObject({ run: { created: 1 }, version: undefined });
    expect(await legajo.db('capture_sites').where({ kind: 'source' })).toEqual([]);
  });

  test('each response is kept as it came, that of a failed run too', async () => {
    const sent = [];
    const fault = ({ page }, sound) => {
      sent.push(gzipSync(page === 3 ? 'Down' : sound));
      const headers = { 'content-encoding': 'gzip' };
      return { status: page === 3 ? 500 : 200, headers, body: sent.at(-1) };
    };
    const script = { records: numberedRecords(5), pageSize: 2, fault };
    const harvest = await keptSource(script, { keepsResponses: true });
    sent.length = 0;
    const { run, version } = await harvest();

    expect([run.status, run.created, version.status]).toEqual(['failed', 4, 'interrupted']);
    const records = await readWithWarcio(await filesOf(legajo, version));
    const responses = records.filter(({ type }) => type === 'response');
    expect(responses.map(({ payload }) => payload)).toEqual(sent);
    expect(responses.at(-1).url).toContain('resumptionToken=');
  });

  test('no credential is written, even where the repository repeats it', async () => {
    const fault = ({ path, headers }, sound) => ({
      headers: { 'content-encoding': 'gzip', 'set-cookie': 's=COOKIE', link: `<${path}>` },
      body: gzipSync(`${sound}<!-- ${path} ${headers.authorization} ${headers['oai-api-key']} -->`),
    });
    const harvest = await keptSource(
      { records: numberedRecords(2), fault },
      { keepsResponses: true },
      (url) => `${url.replace('//', '//ana:PASSWORD1@')}?api_key=KEY1`,
      { apiKey: 'HEADER-KEY' },
    );
    const { run, version } = await harvest();
    const [file] = await filesOf(legajo, version);
    const text = gunzipSync(await readFile(file)).toString();

    expect([run.created, version.status]).toEqual([2, 'complete']);
    expect(text).toMatch(/Legajo-Redacted: credentials.*Record 2.*api_key=\*{4}&verb=List/s);
    const login = Buffer.from('ana:PASSWORD1').toString('base64');
    expect(text).not.toMatch(new RegExp(`PASSWORD1|KEY1|COOKIE|HEADER-KEY|${login}`));
    expect(JSON.stringify(await legajo.db('captures'))).not.toContain('KEY1');
    await readWithWarcio([file]);
  });

  test('the command and the worker both keep what the administrator has switched on', async () => {
    const site = await serve({ '/a.png': PIXEL });
    const provider = await startProvider({ records: [linking('command', [`${site.url}/a.png`])] });
    providers.push(provider);
    const { id } = await sourceOf(legajo, provider.url);
    const administrator = await loggedIn(legajo);
    await administrator.post(`/admin/sources/${id}/keep`, { responses: 'yes', objects: 'yes' });

    const { status, stderr } = await runCommand(['harvest', provider.url], legajo.settings);
    expect([status, stderr]).toEqual([0, expect.stringContaining('objects: complete; 1 document')]);
    const run = await queueRun(legajo.db, { sourceId: id, kind: 'changes', cause: 'admin' });
    await allTasks(legajo.services).harvest.run(run.id, new AbortController().signal);
    const [version] = await listRunVersions(legajo.db, run.id);
    expect(version).toMatchObject({ kind: 'responses', status: 'complete', documents: 2 });

    await administrator.get(`/admin/sources/runs/${run.id}`).expect(200, /OAI responses/);
    await administrator.get(`/admin/captures/versions/${version.id}`).expect(200, /verb=Identify/);
    await administrator.post(`/admin/sources/${id}/delete`);
    await administrator.get(`/admin/captures/${version.siteId}`).expect(200, /Linked objects/);
    expect(
      (await administrator.post(`/admin/captures/versions/${version.id}/publish`)).status,
    ).toBe(400);
  });

  test('linked objects are copied once, alone, and within the guard', async () => {
    const site = await serve({ '/a': redirectTo('/a.png'), '/b': linksTo('/c') });
    const urls = [`${site.url}/a`, `${site.url}/b`, `${site.alias}/private`];
    const script = { records: [linking('fotos', urls)] };
    const harvest = await keptSource(script, { keepsObjects: true });
    async function copy(kind) {
      const { id } = (await harvest(kind)).version;
      await legajo.db.raw(`update capture_versions set plan = plan || '{"delayMs": 0}'`);
      await captureTasks(legajo.services).capture.run(id, new AbortController().signal);
      return findVersion(legajo.db, id);
    }

    const first = await copy('changes');
    expect(first).toMatchObject({ status: 'partial', documents: 3, isPublic: false });
    expect(first.problem.key).toBe('problems.privateAddress');
    // What the redirect leads to was not there the first time.
    site.pages['/a.png'] = PIXEL;
    expect((await copy('changes')).documents).toBe(2);
    expect((await copy('changes')).documents).toBe(0);
    expect(site.paths().sort()).toEqual(['/a', '/a', '/a.png', '/a.png', '/b']);
    const again = await readWithWarcio(await filesOf(legajo, await copy('full')));
    expect(again.filter(({ type }) => type === 'revisit').length).toBe(2);
  });
});

describe("another tool's file", () => {
  const page = (n) =>
    warcRecord('response', `<http://old.example/${n}>`, `HTTP/1.0 200 OK\r\n\r\n<html>Page ${n}`);
  const pages = [1, 2, 3].map(page);
  const plain = pages.join('');
  const members = Buffer.concat(pages.map((one) => gzipSync(one)));
  const given = async (bytes) => importWarc(legajo, await legajo.write(bytes));

  test.each([
    ['plain', plain],
    ['gzipped by the record', members],
    [
      'gzipped under a header with every optional part',
      Buffer.concat([
        Buffer.from('\x1f\x8b\x08\x1e\0\0\0\0\0\x03\x04\0sl\0\0name\0note\0\x5c\x0a', 'latin1'),
        gzipSync(plain).subarray(10),
      ]),
    ],
    ['gzipped as a whole', gzipSync(plain)],
    ['with blank lines to spare', `\r\n${pages.join('\n')}`],
  ])('%s, it is stored record by record', async (_, bytes) => {
    const version = await given(bytes);
    expect(version).toMatchObject({ status: 'complete', documents: 3, access: 'private' });
    expect(version.datedAt).toEqual(new Date('2015-05-05T10:00:00Z'));
    expect(await readFile((await filesOf(legajo, version))[0])).toEqual(members);
    expect((await given(bytes)).id).toBe(version.id);
  });

  const flipped = Buffer.from(members);
  flipped[members.length - 30] ^= 0xff;
  test.each([
    ['cut in a block', plain.slice(0, -10), /ends in the middle of record 3/],
    ['cut in a head', plain.slice(0, -70), /ends in the middle of record 3/],
    ['cut in a member', members.subarray(0, -40), /compression is damaged.*record 3/],
    ['with a flipped byte', flipped, /compression is damaged.*record 3/],
    ['with noise', `${pages[0]}${pages[1]}noise`, /Record 3 does not begin/],
    [
      'with a huge length',
      pages[0] + pages[1] + pages[2].replace(/th: \d+/, 'th: 99999999999'),
      /limit/,
    ],
  ])('%s, it keeps the whole records and says where it broke', async (_, bytes, message) => {
    const version = await given(bytes);
    expect(version).toMatchObject({ status: 'partial', stopReason: 'damaged', documents: 2 });
    expect(inEnglish(version.problem)).toMatch(message);
  });

  const [one, two, three] = pages.map((text) => gzipSync(text));
  const spoilt = Buffer.from(two).fill(0x55, 40, 44);
  test.each([
    ['noise', `${pages[0]}noise${pages[2]}`, 1],
    ['a record with no length', pages[0] + pages[1].replace('Length', 'L') + pages[2], 1],
    ['a spoilt member', Buffer.concat([one, spoilt, three]), 1],
    ['a member without its end', Buffer.concat([one, two.subarray(0, 60), three]), 1],
    ['noise between members', Buffer.concat([one, Buffer.from('noise'), three]), 1],
    ['a spoilt first member, and another', Buffer.concat([spoilt, one, spoilt, spoilt, three]), 2],
  ])('after %s, it goes on at the next record', async (_, bytes, gaps) => {
    const version = await given(bytes);
    expect(version).toMatchObject({ status: 'partial', origin: { gaps } });
    const urls = await legajo.db('captures').where({ version_id: version.id }).pluck('url');
    expect(urls.sort()).toEqual(['http://old.example/1', 'http://old.example/3']);
  });

  test('a file of endless faults is given up, and endless blank lines are passed over', async () => {
    const { problem } = await given(pages[0] + 'WARC/1.0\r\n\r\n'.repeat(1001) + pages[1]);
    expect(inEnglish(problem)).toMatch(/more than 1,000 faults/);
    const blank = gzipSync(pages[0] + '\n'.repeat(20_000_000) + pages[1]);
    expect(await given(blank)).toMatchObject({ status: 'complete', documents: 2 });
  });

  test.each(['', '<html>', gzipSync('text')])(
    '%j is refused, and leaves nothing',
    async (bytes) => {
      const before = await legajo.db('capture_sites');
      await expect(given(bytes)).rejects.toThrow(/not a WARC file/);
      expect(await legajo.db('capture_sites')).toEqual(before);
    },
  );

  test('a wrong digest is counted, in base 32 or in hexadecimal', async () => {
    const record = (block, digest) =>
      warcRecord('resource', 'http://old.example/', block, { 'WARC-Block-Digest': digest });
    const digests = [
      'sha1:VGMT4NSHA2AWVOR6EVYXQUGCNSONBWE5',
      'SHA-1:a9993e364706816aba3e25717850c26c9cd0d89d',
    ];
    const records = digests.flatMap((digest) => [record('abc', digest), record('abd', digest)]);
    expect((await given(records.join(''))).origin).toMatchObject({ mismatches: 2 });
  });
});
