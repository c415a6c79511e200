import { listSources } from '../../../src/harvester/sources.js';
import { loggedIn } from '../../support/forms.js';
import { sourceOf, titlesIn, until, withWorker } from '../../support/harvesting.js';
import { legajosPerTest } from '../../support/legajo.js';
import { listRecords } from '../../support/oai.js';
import { dc, numberedRecords, providersPerTest } from '../../support/scripted-provider.js';

const start = legajosPerTest();
const provide = providersPerTest();
const OPEN = { LEGAJO_ALLOW_PRIVATE_ADDRESSES: 'true' };
const NEW = '/admin/sources/new';
const FIELDS = { prefix: 'oai_dc', schedule: 'daily', save: 'yes' };

async function arrange(variables = {}, script = {}, role = 'archivist') {
  const legajo = await start(variables);
  const provider = await provide({ records: numberedRecords(2), ...script });
  return { legajo, provider, admin: await loggedIn(legajo, role) };
}

const runQueued = (legajo) =>
  withWorker(legajo, () =>
    until(async () => (await legajo.db('runs').whereNull('finished_at')).length === 0),
  );

test("a private address is refused in the admin, unless it is the operator's own, unedited", async () => {
  const { legajo, provider, admin } = await arrange();
  expect((await admin.post(NEW, { url: provider.url })).text).toContain(
    'LEGAJO_ALLOW_PRIVATE_ADDRESSES',
  );
  await admin.post('/admin/sources/many', { urls: `${provider.url}2` });
  await runQueued(legajo);
  expect(provider.requests).toEqual([]);

  const { id } = await sourceOf(legajo, provider.url);
  const edit = (url) => admin.post(`/admin/sources/${id}/edit`, { ...FIELDS, url, name: 'Mío' });
  expect((await edit(provider.url)).status).toBe(303);
  await admin.post(`/admin/sources/${id}/runs`);
  await runQueued(legajo);
  expect(await titlesIn(legajo)).toHaveLength(2);
  expect((await edit(`${provider.url}/other`)).text).toContain('LEGAJO_ALLOW_PRIVATE_ADDRESSES');
});

test('credentials pass through both steps, are never shown, and stay with their server', async () => {
  const basic = `Basic ${btoa('ana:hush-1')}`;
  const { legajo, provider, admin } = await arrange(OPEN, {
    fault: ({ headers }) =>
      headers.authorization === basic && headers['x-oai-api-key'] === 'hush-2'
        ? undefined
        : { status: 401 },
  });
  const url = provider.url.replace('//', '//ana:hush-1@');
  const refused = await admin.post(NEW, { url });
  const offered = await admin.post(NEW, { url, apiKey: 'hush-2' });
  const [, sealed] = /name="sealed" value="([^"]+)"/.exec(offered.text);
  const saved = await admin.post(NEW, { ...FIELDS, url: provider.url, sealed });
  expect([refused.status, offered.status, saved.status]).toEqual([422, 200, 303]);
  await runQueued(legajo);
  expect(await titlesIn(legajo)).toHaveLength(2);

  const pages = [refused, offered, await admin.post('/admin/sources/many', { urls: url })];
  for (const path of ['sources', 'sources/1', 'sources/1/edit', 'sources/runs/1']) {
    pages.push(await admin.get(`/admin/${path}`).expect(200));
  }
  expect(pages.map(({ text }) => text).join()).not.toContain('hush');

  const other = await provide();
  await admin.post('/admin/sources/1/edit', { ...FIELDS, url: other.url, sealed });
  expect(other.requests.length).toBeGreaterThan(0);
  expect(JSON.stringify(other.requests.map(({ headers }) => headers))).not.toMatch(/Basic|hush/);
  expect(await listSources(legajo.db)).toMatchObject([{ url: other.url, hasLogin: false }]);
});

test('a list registers each address once, follows redirects, and gives back its bad lines', async () => {
  const { legajo, provider, admin } = await arrange(OPEN, {
    fault: ({ path, verb }) =>
      path === '/old' ? { status: 301, headers: { location: `/;oai?verb=${verb}` } } : undefined,
  });
  const old = provider.url.replace('/oai', '/old');
  const lines = [
    'Mis fuentes',
    `Uno;${provider.url}?verb=Identify;x`,
    '',
    ` ${provider.url}/`,
    `- ${old}`,
  ];
  const { text } = await admin.post('/admin/sources/many', { urls: lines.join('\r\n') });
  expect(text.match(/2 sources were added|Line \d/g)).toEqual([
    '2 sources were added',
    'Line 1',
    'Line 4',
  ]);
  await runQueued(legajo);
  expect(await listSources(legajo.db)).toMatchObject([
    { url: provider.url, name: 'Scripted Archive', prefix: 'oai_dc', failures: 0 },
    { url: provider.url.replace('/oai', '/;oai'), failures: 0 },
  ]);
});

test('an edit gives records their archive, and takes only the sets on offer', async () => {
  const records = [{ identifier: 'in', sets: ['a'] }, { identifier: 'out' }];
  const { legajo, provider, admin } = await arrange({}, { records, sets: { a: 'Set A' } });
  await (await sourceOf(legajo, provider.url)).run();
  const edit = (sets) =>
    admin.post('/admin/sources/1/edit', {
      ...FIELDS,
      url: provider.url,
      archive: 'Archivo Ñ',
      sets,
    });
  expect((await edit('z')).text).toMatch(/does not offer the set[^]*value="Archivo Ñ"/);
  await edit('a');
  await runQueued(legajo);
  expect(await titlesIn(legajo)).toEqual(['in']);
  await legajo.http.get('/archives').expect(/Archivo Ñ/);
  await admin.get('/admin/sources?q=ARCHIVO+n+scripted').expect(/Scripted Archive/);
  await admin.get('/admin/sources?q=nothing').expect(/No source matches/);
});

test('a source is hidden, passed on by an administrator only, and removed with its records', async () => {
  const { legajo, provider, admin } = await arrange();
  await (await sourceOf(legajo, provider.url)).run();
  const found = async () => (await legajo.http.get('/api/search?q=record')).body.total;
  const deletions = async () => (await listRecords(legajo)).map(({ deleted }) => deleted);
  await admin.post('/admin/sources/1/hide');
  expect(await found()).toBe(0);
  await admin.post('/admin/sources/1/show');
  expect(await found()).toBe(2);

  expect((await admin.post('/admin/sources/1/share')).status).toBe(403);
  await (await loggedIn(legajo)).post('/admin/sources/1/share');
  expect(await deletions()).toEqual([false, false]);
  await admin.get('/admin/sources/1/delete').expect(/its 2 descriptions/);
  await admin.post('/admin/sources/1/delete');
  expect([await found(), await deletions(), await listSources(legajo.db)]).toEqual([
    0,
    [true, true],
    [],
  ]);
});

test('original XML is shown as text, cut if it is long, and downloaded whole', async () => {
  const metadata = dc(
    `<dc:title>T</dc:title><script>x</script><dc:description>${'ñ'.repeat(400_000)}</dc:description>`,
  );
  const { legajo, provider, admin } = await arrange(
    {},
    { records: [{ identifier: 'big', metadata }] },
  );
  await (await sourceOf(legajo, provider.url)).run();
  const [{ id }] = await legajo.units();
  const { text } = await admin.get(`/admin/sources/records/${id}`);
  expect(text).toMatch(/only its beginning[^]*&lt;script&gt;/);
  expect(text.length).toBeLessThan(150_000);
  const download = await admin
    .get(`/admin/sources/records/${id}/original.xml`)
    .buffer()
    .expect('Content-Disposition', /attachment/);
  expect(download.text.includes(metadata)).toBe(true);
});
