import { proxyTrust } from '../../../src/web/provider/proxies.js';
import { loggedIn, visitor } from '../../support/forms.js';
import { legajosPerTest } from '../../support/legajo.js';
import { rawGet } from '../support.js';

const start = legajosPerTest();
const PATH = '/admin/harvesters';
const BEHIND_PROXY = { LEGAJO_TRUSTED_PROXIES: '127.0.0.1, 198.51.100.0/24' };

async function startRestricted(variables?) {
  const legajo = await start(variables);
  const admin = await loggedIn(legajo);
  await admin.post(`${PATH}/access`, { access: 'registered' });
  const ask = (headers = {}) => rawGet(legajo, '/oai?verb=Identify', headers);
  const statusFrom = async (address) => (await ask({ 'X-Forwarded-For': address })).status;
  return { legajo, admin, ask, statusFrom };
}

const keyIn = ({ text }) => /id="key">([^<]+)/.exec(text)[1];

test('the endpoint is open until it is restricted, and then explains itself to strangers', async () => {
  expect((await rawGet(await start(), '/oai?verb=Identify')).status).toBe(200);
  const { legajo, admin, ask } = await startRestricted();
  const refused = await ask();
  expect([refused.status, refused.headers['content-type']]).toEqual([
    403,
    'text/plain; charset=utf-8',
  ]);
  expect(refused.text).toMatch(/127\.0\.0\.1 is not registered.*write to admin@/);
  expect(await ask({ Accept: 'text/html', 'Accept-Language': 'es' })).toMatchObject({
    status: 403,
    text: expect.stringMatching(/<html.*recolectores registrados/s),
  });
  await legajo.http.post('/oai').type('form').send('verb=Identify').expect(403);

  await admin.post(`${PATH}/access`, { access: 'open' });
  expect((await ask()).status).toBe(200);
});

test('a harvester gets in by its address until it is suspended, edited away or removed', async () => {
  const { admin, ask } = await startRestricted();
  const form = { name: 'Portal', addresses: '127.0.0.0/8' };
  for (const [path, fields, status] of [
    ['/new', form, 200],
    ['/1/state', { state: 'suspended' }, 403],
    ['/1/state', { state: 'active' }, 200],
    ['/1', { ...form, addresses: '192.0.2.1' }, 403],
    ['/1', form, 200],
    ['/1/delete', {}, 403],
    ['/new', form, 200],
  ]) {
    expect((await admin.post(PATH + path, fields)).status).toBe(303);
    expect([path, (await ask()).status]).toEqual([path, status]);
  }
  expect((await admin.post(`${PATH}/1/key`)).status).toBe(404);
});

test('ranges of both families count, and the innermost decides', async () => {
  const { admin, ask, statusFrom } = await startRestricted(BEHIND_PROXY);
  const addresses = '192.0.2.0/24\r\n2001:db8::/32, 203.0.113.5 - 203.0.113.9';
  await admin.post(`${PATH}/new`, { name: 'Network', addresses });
  await admin.post(`${PATH}/new`, { name: 'One host', addresses: '192.0.2.0', state: 'suspended' });
  for (const address of ['192.0.2.255', '2001:db8:5::1', '::ffff:192.0.2.1', '203.0.113.9:80']) {
    expect(await statusFrom(address)).toBe(200);
  }
  for (const address of ['192.0.3.0', '2001:db9::', '203.0.113.10', 'unknown']) {
    expect(await statusFrom(address)).toBe(403);
  }
  expect((await ask({ 'X-Forwarded-For': '192.0.2.0' })).text).toContain('suspended');
});

test('a key is shown once, stored hashed, and taken under both of AtoM’s header names', async () => {
  const { legajo, admin, ask } = await startRestricted();
  const key = keyIn(await admin.post(`${PATH}/new`, { name: 'Portal', key: 'on' }));
  expect((await ask({ 'X-OAI-API-Key': key })).status).toBe(200);
  expect((await ask({ 'OAI-API-Key': key })).status).toBe(200);
  expect((await ask({ 'X-OAI-API-Key': `${key}x` })).text).toContain('neither this API key');
  expect((await ask({ 'X-OAI-API-Key': '' })).status).toBe(403);
  for (const page of [`${PATH}/1`, '/admin/requests']) {
    expect((await admin.get(page)).text).not.toContain(key);
  }
  expect(JSON.stringify(await legajo.db('harvesters'))).not.toContain(key);

  const second = keyIn(await admin.post(`${PATH}/1/key`));
  await admin.post(`${PATH}/1`, { name: 'Renamed' });
  expect((await ask({ 'X-OAI-API-Key': key })).status).toBe(403);
  expect((await ask({ 'X-OAI-API-Key': second })).status).toBe(200);
  await admin.post(`${PATH}/1/key/delete`);
  expect((await ask({ 'X-OAI-API-Key': second })).status).toBe(403);
});

test('X-Forwarded-For counts only as far as the named proxies vouch for it', async () => {
  const direct = await startRestricted();
  const proxied = await startRestricted(BEHIND_PROXY);
  for (const { admin } of [direct, proxied]) {
    await admin.post(`${PATH}/new`, { name: 'Portal', addresses: '192.0.2.1' });
  }
  expect(await direct.statusFrom('192.0.2.1')).toBe(403);
  expect(await proxied.statusFrom('192.0.2.1')).toBe(200);
  expect(await proxied.statusFrom('192.0.2.1, 198.51.100.3')).toBe(200);
  expect(await proxied.statusFrom('192.0.2.1, 203.0.113.1')).toBe(403);

  const pageOf = async ({ admin }) =>
    (await admin.get(PATH).set('X-Forwarded-For', '192.0.2.1')).text;
  expect(await pageOf(direct)).toContain('came through a proxy at 127.0.0.1');
  expect(await pageOf(proxied)).not.toContain('came through a proxy');

  const headers = { 'X-Forwarded-Proto': 'https', 'X-Forwarded-Host': 'example.org' };
  for (const { admin } of [direct, proxied]) await admin.post(`${PATH}/access`, { access: 'open' });
  expect((await direct.ask(headers)).text).toContain(`<baseURL>${direct.legajo.url}/oai<`);
  expect((await proxied.ask(headers)).text).toContain('<baseURL>https://example.org/oai<');
});

test('behind a named proxy, failed logins are counted by each client’s own address', async () => {
  const client = visitor(await start({ ...BEHIND_PROXY, LEGAJO_MAX_FAILED_LOGINS: '1' }));
  const statuses = [];
  for (const address of ['192.0.2.1', '192.0.2.1', '192.0.2.2']) {
    const form = { email: 'ana@example.org', password: 'wrong', csrf: await client.csrf() };
    const login = client.agent.post('/login').set('X-Forwarded-For', address);
    statuses.push((await login.type('form').send(form)).status);
  }
  expect(statuses).toEqual([401, 429, 401]);
});

test('a proxy that is not an address or a range is refused, by the setting’s name', () => {
  expect(() => proxyTrust({ trustedProxies: ['::1', 'nginx'] })).toThrow(
    'LEGAJO_TRUSTED_PROXIES has "nginx"',
  );
});

test('a refused harvester’s form says why, and keeps what was typed', async () => {
  const { admin } = await startRestricted();
  await admin.post(`${PATH}/new`, { name: 'Portal' });
  for (const [change, reason] of [
    [{ name: '' }, 'A name is needed'],
    [{ name: 'PORTAL' }, 'already called'],
    [{ email: 'ana' }, '“ana” is not an email address'],
    [{ addresses: '192.0.2.1\n192.0.2.300' }, '“192.0.2.300” is not an IP address'],
  ]) {
    const { status, text } = await admin.post(`${PATH}/new`, {
      name: 'New',
      contact: 'Íñigo',
      ...change,
    });
    expect(status).toBe(422);
    expect(text).toContain(reason);
    expect(text).toContain('value="Íñigo"');
  }
});

test('harvesters are found by any field, without accents, and by an address in their range', async () => {
  const { admin } = await startRestricted();
  await admin.post(`${PATH}/new`, {
    name: 'Agregación',
    contact: 'Íñigo',
    addresses: '192.0.2.0/24',
  });
  await admin.post(`${PATH}/new`, {
    name: 'Consorcio',
    telephone: '555 0100',
    email: 'oai@example.org',
  });
  const search = async (q) => {
    const { text } = await admin.get(`${PATH}?${new URLSearchParams({ q })}`);
    return ['Agregación', 'Consorcio'].filter((name) => text.includes(`>${name}</a>`));
  };
  expect(await search('')).toEqual(['Agregación', 'Consorcio']);
  for (const q of ['inigo AGREGACION', '192.0.2.77'])
    expect(await search(q)).toEqual(['Agregación']);
  for (const q of ['0100', 'oai@']) expect(await search(q)).toEqual(['Consorcio']);
  expect(await search('%')).toEqual([]);
});
