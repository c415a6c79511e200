import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { isPublicAddress } from '../../src/platform/http-address.js';
import { mayReceiveCredentials, PassingFault } from '../../src/platform/http.js';
import { endpointsPerTest, textOfBytes } from '../harvester/client/collect.js';
import { HANDLED, providersPerTest } from '../support/scripted-provider.js';

const start = providersPerTest();
const connect = endpointsPerTest();
const serve = (answer) => start({ fault: () => answer });
const redirectTo = (location: string) => serve({ status: 302, headers: { location } });
const byName = (url: string) => url.replace('127.0.0.1', 'localhost');
const get = (url: string, options = {}) => connect({ url }, options).http.get(url);
const read = async (url: string, options = {}) => textOfBytes((await get(url, options)).body);

describe('the address guard', () => {
  test.each(
    `127.0.0.1 127.9.9.9 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1
     255.255.255.255 ::1 :: fe80::1 fd00::1 fec0::1 ::ffff:127.0.0.1 ::ffff:a00:1 ::7f00:1
     64:ff9b::7f00:1 2002:7f00:1:: nonsense`.split(/\s+/),
  )('does not take %s for a public address', (address) => {
    expect(isPublicAddress(address)).toBe(false);
  });

  test.each(['93.184.1.1', '172.32.0.1', '2a00:1::1', '::ffff:93.184.1.1', '64:ff9b::5db8:101'])(
    'takes %s for a public address',
    (address) => expect(isPublicAddress(address)).toBe(true),
  );

  test.each(['127.0.0.1', 'localhost', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]'])(
    'refuses loopback written as %s before any request, and names the setting',
    async (host) => {
      const server = await serve('secret');
      const refusal = await get(server.url.replace('127.0.0.1', host), {
        allowPrivate: undefined,
      }).catch((error) => error);
      expect(refusal.message).toContain('LEGAJO_ALLOW_PRIVATE_ADDRESSES');
      expect(refusal).not.toBeInstanceOf(PassingFault);
      expect(server.requests).toEqual([]);
    },
  );

  test('lets in the host that the operator chose, but not another that it redirects to', async () => {
    const other = await serve('secret');
    const chosen = await redirectTo(byName(other.url));
    const options = { allowPrivate: new URL(chosen.url).origin };
    await expect(get(chosen.url, options)).rejects.toThrow(/^localhost is a loopback/);
    expect([chosen.requests.length, other.requests.length]).toEqual([1, 0]);
    expect(await read(chosen.url, { allowPrivate: true })).toBe('secret');
  });
});

describe('redirects', () => {
  test('stop after five', async () => {
    const server = await redirectTo('/again');
    await expect(get(server.url)).rejects.toThrow('redirects too many times');
    expect(server.requests).toHaveLength(6);
  });

  test.each([
    ['/a\xf1o', '/a%F1o'],
    ['/a\xc3\xb1o', '/a%C3%B1o'],
  ])('in raw bytes, as %j, are followed as they came', async (location, followed) => {
    const server = await start({
      fault: ({ path }) => (path === '/oai' ? { status: 302, headers: { location } } : 'there'),
    });
    await read(server.url);
    expect(server.requests.map(({ path }) => path)).toEqual(['/oai', followed]);
  });

  test('lead only to http and https', async () => {
    await expect(get((await redirectTo('data:text/plain,x')).url)).rejects.toThrow('not an http');
  });

  test('carry credentials within their origin and no further', async () => {
    const other = await serve('there');
    const first = await start({
      fault: ({ path }) => ({
        status: 307,
        headers: { location: path === '/oai' ? '/moved' : other.url },
      }),
    });
    const origin = new URL(first.url).origin;
    await read(first.url, {
      credentials: { origin, basic: { user: 'ana', password: 'ñ:1' }, apiKey: 'k' },
    });
    const secrets = ({ headers }) => [
      headers.authorization,
      headers['x-oai-api-key'],
      headers['oai-api-key'],
    ];
    const sent = [`Basic ${Buffer.from('ana:ñ:1').toString('base64')}`, 'k', 'k'];
    expect(first.requests.map(secrets)).toEqual([sent, sent]);
    expect(other.requests.map(secrets)).toEqual([[undefined, undefined, undefined]]);
  });

  test('take credentials up to https on the same host, and never down', () => {
    expect(mayReceiveCredentials(new URL('https://a.example/'), 'http://a.example')).toBe(true);
    expect(mayReceiveCredentials(new URL('http://a.example/'), 'https://a.example')).toBe(false);
    expect(mayReceiveCredentials(new URL('https://b.a.example/'), 'https://a.example')).toBe(false);
  });
});

test('a request says who sends it, and accepts an uncompressed reply', async () => {
  const server = await serve('');
  await read(server.url, { from: 'archivo@example.org' });
  expect(server.requests[0].headers).toMatchObject({
    from: 'archivo@example.org',
    'user-agent': expect.stringMatching(/^Legajo\/\d/),
    'accept-encoding': expect.stringContaining('identity'),
  });
});

test('a password in an address is not repeated in the reply', async () => {
  const server = await serve('');
  expect((await get(server.url.replace('//', '//ana:secret@'))).url).toBe(server.url);
});

const XML = `<a>${'texto '.repeat(100)}</a>`;

test.each([
  ['gzip', 'gzip', gzipSync(XML), false],
  ['deflate', 'deflate', deflateSync(XML), false],
  ['raw deflate', 'deflate', deflateRawSync(XML), false],
  ['brotli', 'br', brotliCompressSync(XML), false],
  ['plain', 'identity', XML, false],
  ['gzip', '', gzipSync(XML), true],
  ['gzip', 'deflate', gzipSync(XML), true],
  ['plain', 'gzip', XML, true],
  ['plain', 'deflate', XML, true],
  ['double gzip', 'gzip', gzipSync(gzipSync(XML)), true],
])('a %s body labelled "%s" is read', async (_, label, body, isMislabelled) => {
  const reply = await get((await serve({ body, headers: { 'content-encoding': label } })).url);
  expect(await textOfBytes(reply.body)).toBe(XML);
  expect(reply.isCompressionMislabelled()).toBe(isMislabelled);
});

test('a compressed body that is cut short is a fault that may pass', async () => {
  const server = await serve({
    body: gzipSync(XML).subarray(0, 25),
    headers: { 'content-encoding': 'gzip' },
  });
  await expect(read(server.url)).rejects.toBeInstanceOf(PassingFault);
});

test('the size limit counts the bytes after decompression', async () => {
  const server = await serve({ body: gzipSync(XML), headers: { 'content-encoding': 'gzip' } });
  expect(await read(server.url, { mostBytes: XML.length })).toBe(XML);
  await expect(read(server.url, { mostBytes: XML.length - 1 })).rejects.toThrow(
    'LEGAJO_MAX_FILE_BYTES',
  );
});

test('silence before the headers or within the body, and a trickle, all time out', async () => {
  const server = await start({
    fault({ args, response }) {
      if (args.stall === 'body') response.write(XML);
      if (args.stall === 'trickle') {
        const timer = setInterval(() => response.write(' '), 10);
        response.on('close', () => clearInterval(timer));
      }
      return HANDLED;
    },
  });
  const faults = await Promise.all(
    ['headers', 'body', 'trickle'].map((stall) =>
      read(`${server.url}?stall=${stall}`, { timeoutSeconds: 0.1 }).catch((error) => error),
    ),
  );
  expect(faults.map(({ key }) => key)).toEqual([
    'problems.tooSlow',
    'problems.tooSlow',
    'problems.trickle',
  ]);
  expect(faults.every((fault) => fault instanceof PassingFault)).toBe(true);
});

test('a request that is called off ends at once with the reason given', async () => {
  const controller = new AbortController();
  const server = await start({
    fault() {
      controller.abort(new Error('Cancelled'));
      return HANDLED;
    },
  });
  await expect(get(server.url, { signal: controller.signal })).rejects.toThrow('Cancelled');
});

test('HTTPS to a server that has none is explained in plain words', async () => {
  const { url } = await start();
  await expect(get(url.replace('http:', 'https:'))).rejects.toThrow(
    'begin the address with http://',
  );
});
