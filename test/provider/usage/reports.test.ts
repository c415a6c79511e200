import { once } from 'node:events';
import { get } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { createRequestLog } from '../../../src/provider/usage/log.js';
import { expireRequests } from '../../../src/provider/usage/retention.js';
import { isWaitingFor } from '../../support/database.js';
import { loggedIn } from '../../support/forms.js';
import { legajosPerTest } from '../../support/legajo.js';
import { askOai, listRecords, oaiPages } from '../../support/oai.js';
import { fondsOf, getRecord, put, rawGet, remove, reportRows, unit } from '../support.js';

const start = legajosPerTest();
const STRANGER = '127.0.0.1 (not registered)';
const ALWAYS = 'from=2000-01-01&until=2999-01-01';

async function startWithRecords() {
  const legajo = await start({ LEGAJO_PAGE_SIZE: '2' });
  await put(legajo, ...fondsOf(5));
  await remove(legajo, 'u4');
  return { legajo, admin: await loggedIn(legajo) };
}

const setClock = (legajo, time) => (legajo.clock.offsetMs = Date.parse(time) - Date.now());

test('the reports count requests by verb, records by harvester and format, and problems', async () => {
  const { legajo, admin } = await startWithRecords();
  await listRecords(legajo, 'mods');
  await askOai(legajo, 'verb=junk');
  await admin.post('/admin/harvesters/new', { name: '=Agregación, "Ñ"', addresses: '127.0.0.1' });
  await listRecords(legajo, 'oai_dc');
  await listRecords(legajo, 'oai_dc', { set: 'nowhere' });
  await getRecord(legajo, 'f', 'ead3');
  await oaiPages(legajo, { verb: 'ListIdentifiers', metadataPrefix: 'oai_ead' });
  await legajo.http.head('/oai?verb=ListRecords&metadataPrefix=ead');
  await admin.post('/admin/harvesters/access', { access: 'registered' });
  await admin.post('/admin/harvesters/1/delete');
  await legajo.http.post('/oai').type('form').send('verb=ListSets').expect(403);

  const cells = async (name) => (await reportRows(admin, name)).map(Object.values);
  expect(await cells('verbs')).toEqual([
    ['Identify', 1, 0, 0, 1],
    ['ListMetadataFormats', 0, 0, 0, 0],
    ['ListSets', 0, 0, 1, 1],
    ['GetRecord', 1, 0, 0, 1],
    ['ListIdentifiers', 1, 0, 0, 1],
    ['ListRecords', 7, 1, 0, 8],
    ['No valid verb', 0, 1, 0, 1],
  ]);
  const portal = `'=Agregación, "Ñ" (removed)`;
  const none = { oai_dc: 0, ead: 0, mods: 0, oai_ead: 0, ead3: 0, 'Of which deletions': 1 };
  expect(await reportRows(admin, 'records')).toEqual([
    { ...none, Harvester: portal, oai_dc: 5, ead3: 1, Total: 6, Headers: 1 },
    { ...none, Harvester: STRANGER, mods: 5, Total: 5, Headers: 0 },
  ]);
  expect(await cells('problems')).toEqual([
    [portal, 'Empty list (noRecordsMatch)', 1, 0],
    [STRANGER, 'Refused: not registered', 0, 1],
    [STRANGER, 'Wrong verb (badVerb)', 1, 0],
  ]);

  const { text } = await admin.get('/admin/reports');
  expect(text.match(/role="img"/g)).toHaveLength(3);
  expect(text).toMatch(/x="83.333%" y="20" width="16.667%"[^>]*>\s*<title>ead3: 1</);
  const pdf = await admin
    .get('/admin/reports/records.pdf')
    .expect('Content-Type', 'application/pdf');
  expect(pdf.body.toString('latin1')).toMatch(/^%PDF.*DejaVuSans.*%%EOF/s);
});

test('a period is whole days in UTC, and its figures outlive the log, without addresses', async () => {
  const { legajo, admin } = await startWithRecords();
  for (const time of ['01T23:59', '02T00:00', '02T23:59', '03T00:00']) {
    setClock(legajo, `2020-03-${time}:01Z`);
    await listRecords(legajo, 'oai_ead');
  }
  const day = 'from=2020-03-02&until=2020-03-02';
  expect(await reportRows(admin, 'records', day)).toMatchObject([
    { Harvester: STRANGER, Total: 2 },
  ]);

  setClock(legajo, '2020-03-13T12:00:00Z');
  await expireRequests(legajo.services);
  expect(await legajo.db('oai_requests')).toHaveLength(4);
  expect((await admin.post('/admin/requests', { days: '10' })).status).toBe(303);
  expect(await legajo.db('oai_requests')).toHaveLength(1);
  expect(await reportRows(admin, 'records', day)).toMatchObject([
    { Harvester: 'Not registered, address not kept', Total: 2 },
  ]);

  setClock(legajo, '2020-03-14T00:00:01Z');
  await Promise.all([expireRequests(legajo.services), expireRequests(legajo.services)]);
  expect(await legajo.db('oai_requests')).toEqual([]);
  expect(await reportRows(admin, 'records', ALWAYS)).toMatchObject([{ Total: 4 }]);
});

test('a period or a retention that makes no sense is refused with the reason', async () => {
  const { admin } = await startWithRecords();
  const refusal = (text) => ({ status: 422, text: expect.stringContaining(text) });
  expect(await admin.get('/admin/reports?from=2020-02-30')).toMatchObject(refusal('is not a date'));
  expect(
    await admin.get('/admin/reports/verbs.pdf?from=2021-01-01&until=2020-01-01'),
  ).toMatchObject(refusal('ends before it begins'));
  expect(await admin.post('/admin/requests', { days: '0' })).toMatchObject(
    refusal('from 1 to 3,650'),
  );
  await admin.get('/admin/reports?from=0001-01-01&until=9999-12-31').expect(200);
  await admin.get('/admin/reports/verbs.exe').expect(404);
});

test('a harvest does not wait for the log, and is counted when the log is free again', async () => {
  const { legajo, admin } = await startWithRecords();
  await legajo.db.transaction(async (blocker) => {
    await blocker.raw('lock table oai_requests');
    expect(await listRecords(legajo)).toHaveLength(5);
  });
  expect(await reportRows(admin, 'records')).toMatchObject([{ oai_dc: 5 }]);
});

test('requests that could not be written are kept for the next try, whatever their text', async () => {
  const { db, services } = await start();
  const log = createRequestLog(services);
  const texts = { agent: 'a\0b', query: '𝔘'.repeat(400).slice(1) };
  log.add({ time: new Date(), ...texts, outcome: 'badVerb', items: 0, tombstones: 0 });
  await db.schema.renameTable('oai_requests', 'away');
  await log.flush();
  await db.schema.renameTable('away', 'oai_requests');
  await Promise.all([log.flush(), log.flush()]);
  expect(await db('oai_requests')).toMatchObject([{ agent: 'a\uFFFDb' }]);
});

test.each([{}, { 'Accept-Encoding': 'gzip' }])(
  'records are not counted for a harvester that hung up before the reply, with %j',
  async (headers) => {
    const legajo = await start();
    const admin = await loggedIn(legajo);
    await put(legajo, unit('f'));
    await legajo.db.transaction(async (blocker) => {
      await blocker.raw('lock table records');
      const request = get(`${legajo.url}/oai?verb=ListRecords&metadataPrefix=ead`, { headers });
      while (!(await isWaitingFor(legajo.db, 'records'))) await setTimeout(10);
      await once(request.destroy(), 'error');
      await rawGet(legajo, '/healthz');
    });
    // With no visit to a report, which would write the log at once.
    while ((await legajo.db('oai_requests')).length === 0) await setTimeout(50);
    expect(await reportRows(admin, 'problems')).toMatchObject([{ Cause: 'The harvester hung up' }]);
    expect(await reportRows(admin, 'records')).toEqual([]);
  },
);

test('the log shows each request as text, or only those that went wrong', async () => {
  const { legajo, admin } = await startWithRecords();
  await rawGet(legajo, '/oai?verb=Identify', { 'User-Agent': '<b>Cosechador</b>' });
  await legajo.http.post('/oai').type('form').send('x'.repeat(70_000));
  expect((await admin.get('/admin/requests')).text).toContain('&lt;b&gt;Cosechador');
  const { text } = await admin.get('/admin/requests?show=problems');
  expect(text).toContain('Refused: too large');
  expect(text).not.toContain('Cosechador');
});
