import { readFileSync } from 'node:fs';
import path from 'node:path';
import express from 'express';

/* The process behind `withReplay`. */

const HELD_BYTES = 300_000_000;

const folder = process.argv[2] ?? '';
const keys = readFileSync(path.join(folder, 'keys'), 'utf8').split('\n');
const places = new Map(keys.map((key, index) => [key, index]));
const times = keys.map(() => 0);
const load = (index: number): Buffer => readFileSync(path.join(folder, String(index)));

const held: Buffer[] = [];
for (let bytes = 0; held.length < keys.length && bytes < HELD_BYTES;) {
  const body = load(held.length);
  held.push(body);
  bytes += body.length;
}

const app = express().disable('etag');
app.get('/oai', ({ query: { resumptionToken, verb } }, response) => {
  const key = resumptionToken ?? verb;
  const index = typeof key === 'string' ? places.get(key) : undefined;
  if (index === undefined) {
    response.sendStatus(404);
    return;
  }
  times[index] = performance.now() / 1000;
  response.type('text/xml').send(held[index] ?? load(index));
});
app.get('/times', (_request, response) => response.send(times.join('\n')));

const server = app.listen(0, '127.0.0.1', () => {
  const address = server.address();
  if (address instanceof Object) console.log(`http://127.0.0.1:${address.port}`);
});
