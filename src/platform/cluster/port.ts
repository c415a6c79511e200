import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import path from 'node:path';
import { host } from './connection.js';
import type { Layout } from './layout.js';

const anyPort = 0;

/** The port of the latest start, which PostgreSQL records with the rest of its command line. */
export async function lastPort(layout: Layout): Promise<number | undefined> {
  const file = path.join(layout.cluster, 'postmaster.opts');
  if (!existsSync(file)) return undefined;
  const port = /"-p" "(\d+)"/.exec(await readFile(file, 'utf8'))?.[1];
  return port === undefined ? undefined : Number(port);
}

/** The same port as before if it is free, so that attached commands find a restarted server. */
export async function choosePort(layout: Layout): Promise<number> {
  return freePort((await lastPort(layout)) ?? anyPort).catch(() => freePort(anyPort));
}

async function freePort(wanted: number): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(wanted, host);
  await once(server, 'listening');
  const address = server.address();
  await once(server.close(), 'close');
  return typeof address === 'object' && address ? address.port : wanted;
}
