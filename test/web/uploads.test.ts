import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readdir, readFile, rm, utimes, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import express from 'express';
import { incomingPath, removeLeftovers } from '../../src/platform/files/store.js';
import { FORM_BYTES } from '../../src/web/form-body.js';
import { discardUploads, receiveUploads } from '../../src/web/uploads.js';

const LIMIT = 200_000;
const END = '--b--\r\n';
const part = (disposition, content, more = '') =>
  `--b\r\nContent-Disposition: form-data; ${disposition}\r\n${more}\r\n${content}\r\n`;
const field = (name, value, more?) => part(`name="${name}"`, value, more);
const file = (name, content) =>
  part(`name="files"; filename="${name}"`, content, 'Content-Type: application/octet-stream\r\n');
const sha256 = (content) => createHash('sha256').update(content).digest('hex');

let env, server, admit;
beforeAll(async () => {
  const dataFolder = await mkdtemp(path.join(tmpdir(), 'legajo-uploads-'));
  env = { dataFolder, limits: { fileBytes: LIMIT } };
  server = express()
    .use(async (request, response) => {
      const visit = { request, site: { env }, form: new URLSearchParams(), uploads: [] };
      await admit?.(request);
      const outcome = await receiveUploads(visit).then(
        async () => ({
          form: [...visit.form],
          files: await Promise.all(
            visit.uploads.map(async ({ name, path }) => [name, sha256(await readFile(path))]),
          ),
        }),
        ({ status, key }) => ({ status, key }),
      );
      await discardUploads(visit);
      server.emit('outcome', outcome);
      response.end();
    })
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
});
afterEach(async () => {
  admit = undefined;
  expect(await incoming()).toEqual([]);
});
afterAll(async () => {
  server.closeAllConnections();
  server.close();
  await rm(env.dataFolder, { recursive: true });
});

const incoming = () => readdir(path.join(env.dataFolder, 'incoming')).catch(() => []);

/** Sends in chunks, with no length declared unless the headers do. */
function begin(body, headers = {}) {
  const client = request(`http://127.0.0.1:${server.address().port}`, {
    method: 'POST',
    agent: false,
    headers: { 'Content-Type': 'multipart/form-data; boundary=b', ...headers },
  });
  client.on('error', () => undefined).write(body);
  return { client, outcome: once(server, 'outcome').then(([outcome]) => outcome) };
}

function post(body, headers?) {
  const { client, outcome } = begin(body, headers);
  client.end();
  return outcome;
}

test('fields and files arrive whole and in order, with names as people write them', async () => {
  const [large, small] = ['x'.repeat(LIMIT - 5), 'small'];
  const body = [
    field('title', 'Añejo\0'),
    file('../../Año 1812.tif', large),
    file('', ''),
    file('C:\\Scans\\b.txt', small),
  ];
  expect(await post(body.join('') + END)).toEqual({
    form: [['title', 'Añejo']],
    files: [
      ['Año 1812.tif', sha256(large)],
      ['b.txt', sha256(small)],
    ],
  });
});

test('files that add up to one byte over the limit are refused', async () => {
  const body = file('a', 'x'.repeat(LIMIT)) + file('b', 'x') + file('c', 'x') + END;
  expect(await post(body)).toEqual({ status: 413, key: 'errors.uploadTooLarge' });
});

test.each([
  ['declares too great a length', '', { 'Content-Length': 10 ** 12 }],
  ['has a file that goes on', file('a', 'x'.repeat(2 * LIMIT)), {}],
  ['has a nameless file that goes on', file('', 'x'.repeat(LIMIT + FORM_BYTES)), {}],
  ['never gets to its first part', 'x'.repeat(LIMIT + FORM_BYTES + 1), {}],
])('a form that %s is refused before it ends', async (_, body, headers) => {
  const { client, outcome } = begin(body || '-', headers);
  expect(await outcome).toEqual({ status: 413, key: 'errors.uploadTooLarge' });
  client.destroy();
});

test.each([
  ['a field of too many bytes', field('a', 'ñ'.repeat(FORM_BYTES / 2 + 10)), 413],
  ['fields that add up to too much', field('a', 'x'.repeat(FORM_BYTES / 2 + 1)).repeat(2), 413],
  ['too many parts', field('a', 'x').repeat(1001), 413],
  ['an unknown character set', field('a', 'x', 'Content-Type: text/plain; charset=no\r\n'), 400],
  ['a malformed header', '--b\r\nno header\r\n\r\nx\r\n', 400],
])('a form with %s is refused, with the files around it', async (_, fault, status) => {
  const body = file('before', 'x') + fault + file('after', 'x'.repeat(100_000)) + END;
  expect(await post(body)).toMatchObject({ status });
});

test('a form without its boundary, or without its end, is refused', async () => {
  const noBoundary = { 'Content-Type': 'multipart/form-data' };
  expect(await post(file('a', 'x') + END, noBoundary)).toMatchObject({ status: 400 });
  expect(await post(file('a', 'cut short'))).toMatchObject({ status: 400 });
});

test('a client that hangs up in the middle of a file leaves nothing', async () => {
  const { client, outcome } = begin(file('a', 'x'.repeat(100_000)));
  while ((await incoming()).length === 0) await setTimeout(5);
  client.destroy();
  expect(await outcome).toMatchObject({ status: 400 });
});

test('a client that hangs up while it is being admitted is not waited for', async () => {
  const { client, outcome } = begin(file('a', 'x'));
  admit = (request) => new Promise((resolve) => request.on('close', resolve) && client.destroy());
  expect(await outcome).toMatchObject({ status: 400 });
});

test("a crash's leftovers go after a day, and another process's upload stays", async () => {
  const [old, recent] = [await incomingPath(env), await incomingPath(env)];
  await Promise.all([writeFile(old, 'x'), writeFile(recent, 'x')]);
  const yesterday = new Date(Date.now() - 25 * 60 * 60 * 1000);
  await utimes(old, yesterday, yesterday);
  await removeLeftovers(env, new Date());
  expect(await incoming()).toEqual([path.basename(recent)]);
  await rm(recent);
});
