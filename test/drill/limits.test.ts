import { gzipSync } from 'node:zlib';
import { addAccount } from '../support/accounts.js';
import { runCommand, startServer } from '../support/command.js';
import { ead } from '../support/ead.js';
import { loggedIn, visitor } from '../support/forms.js';
import { PASSWORD, startLegajo } from '../support/legajo.js';
import { numberedRecords, providersPerTest } from '../support/scripted-provider.js';
import { titles } from './support.js';

/*
 * Each limit at its very value and one past it. A process that outgrows this heap dies, and the
 * time limit of a test is the cap on time. Only the limit of 1 GiB is lowered.
 */
const CAPPED = { NODE_OPTIONS: '--max-old-space-size=192' };
const FILE_BYTES = 9_000_000;

const provide = providersPerTest();
let legajo, settings;

beforeAll(async () => {
  legajo = await startLegajo();
  settings = { ...legajo.settings, ...CAPPED, LEGAJO_MAX_FILE_BYTES: String(FILE_BYTES) };
});
afterAll(() => legajo.close());

const words = (length: number) => `${''.padEnd(length - 1, 'legajo de actas ')}.`;
const findingAid = (title: string, more = {}) => ead({ title, eadid: title, ...more });
const scope = (text: string) => ({ body: `<scopecontent><p>${text}</p></scopecontent>` });

/** With comments before its last tag. */
function padded(xml: string, bytes: number) {
  const [room, comment] = [bytes - xml.length, `<!--${'x'.repeat(993)}-->`];
  const padding = comment.repeat(room / comment.length).padEnd(room);
  return xml.replace(/<[^<]*$/, (lastTag) => padding + lastTag);
}

function nested(title: string, depth: number) {
  // Above the components are ead, archdesc and dsc; within the last, did and unittitle.
  let children = [];
  for (let level = depth - 5; level > 0; level--) children = [{ title: `${level}`, children }];
  return findingAid(title, { children });
}

function expanding(title: string, length: number) {
  const million = { title: 'Caja', ...scope('&many;'.repeat(1000)) };
  const children = Array(Math.floor(length / 1_000_000)).fill(million);
  const doctype = `<!DOCTYPE ead [<!ENTITY many "${words(1000)}"><!ENTITY one "x">]>`;
  return doctype + findingAid(title, { children, ...scope('&one;'.repeat(length % 1_000_000)) });
}

test.each([
  ['LEGAJO_MAX_XML_DEPTH', 200, nested],
  ['LEGAJO_MAX_ENTITY_EXPANSION', 10_000_000, expanding],
  ['LEGAJO_MAX_TEXT_LENGTH', 5_000_000, (title, length) => findingAid(title, scope(words(length)))],
  ['LEGAJO_MAX_FILE_BYTES', FILE_BYTES, (title, bytes) => padded(findingAid(title), bytes)],
])('import takes a file at %s (%d), and refuses one past it', async (setting, limit, make) => {
  const at = await legajo.write(make(`At ${setting}`, limit));
  const past = await legajo.write(make(`Past ${setting}`, limit + 1));
  const { status, stderr } = await runCommand(['import', '--json', past, at], settings);

  expect([status, stderr]).toEqual([1, expect.stringMatching(`${past}: rejected: .*${setting}`)]);
  const kept = await titles(legajo.db, 'local');
  expect(kept.filter((title) => title.includes(setting))).toEqual([`At ${setting}`]);
});

test('a harvest takes a reply that unpacks to the limit, and stops at one past it', async () => {
  const provider = await provide({ records: numberedRecords(2), pageSize: 1 });
  provider.script.fault = ({ page }, xml) => {
    const body = gzipSync(padded(xml, page === 2 ? FILE_BYTES + 1 : FILE_BYTES));
    return { headers: { 'content-encoding': 'gzip' }, body };
  };
  const { status, stderr } = await runCommand(['harvest', provider.url], settings);

  expect([status, stderr]).toEqual([1, expect.stringContaining('LEGAJO_MAX_FILE_BYTES')]);
  expect(await titles(legajo.db, 'harvested')).toEqual(['Record 1']);
});

describe('the server', () => {
  let server, site;
  beforeAll(async () => {
    server = await startServer(settings, ['--no-worker']);
    site = { ...legajo, url: server.url };
  });
  afterAll(() => server.stop());

  const search = (path: string) => (length: number) =>
    visitor(site).get(`${path}?q=${encodeURIComponent(words(length))}`);
  const postOai = (bytes: number) =>
    visitor(site).agent.post('/oai').type('form').send('verb=Identify'.padEnd(bytes, '&'));

  async function upload(bytes: number) {
    const archivist = await loggedIn(site, 'archivist', { email: `${bytes}@example.org` });
    return archivist.upload('/admin/imports', [['file', 'fondo.xml', padded(ead(), bytes)]]);
  }

  /** The limit counts the attempts that are heard, and the last has the right password. */
  async function logIn(attempts: number) {
    const email = `${attempts}@example.org`;
    await addAccount(legajo.db, { email, role: 'archivist' });
    const client = visitor(site);
    for (let failed = 1; failed < attempts; failed++) {
      expect((await client.post('/login', { email, password: 'wrong' })).status).toBe(401);
    }
    return client.post('/login', { email, password: PASSWORD });
  }

  test.each([
    ['a search', 'LEGAJO_MAX_QUERY_LENGTH', 1000, search('/search'), [200, 400]],
    ['a search by API', 'LEGAJO_MAX_QUERY_LENGTH', 1000, search('/api/search'), [200, 400]],
    ['a POST to /oai', 'LEGAJO_MAX_OAI_POST_BYTES', 65_536, postOai, [200, 413]],
    ['an upload', 'LEGAJO_MAX_FILE_BYTES', FILE_BYTES, upload, [303, 413]],
    ['a login', 'LEGAJO_MAX_FAILED_LOGINS', 10, logIn, [303, 429]],
  ])('takes %s at %s (%d), and refuses one past it', async (_, setting, limit, ask, statuses) => {
    const [at, past] = [await ask(limit), await ask(limit + 1)];
    expect([at.status, past.status]).toEqual(statuses);
    expect(past.text).toContain(setting);
  });

  test('takes a search at its limit in any script', async () => {
    const query = encodeURIComponent(''.padEnd(1000, '公文書 '));
    expect((await visitor(site).get(`/search?q=${query}`)).status).toBe(200);
  });
});
