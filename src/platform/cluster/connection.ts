import { readFile } from 'node:fs/promises';
import { Socket } from 'node:net';
import pg from 'pg';
import type { Layout } from './layout.js';

export const host = '127.0.0.1';
export const role = 'legajo';

/** An idle connection, which shows that the server answers and tells when it no longer does. */
export interface Connection {
  url: string;
  ended: Promise<void>;
  close(): Promise<void>;
}

export async function connect(layout: Layout, port: number): Promise<Connection> {
  const password = encodeURIComponent((await readFile(layout.password, 'utf8')).trim());
  // The mode is spelled out so that a PGSSLMODE meant for another server does not apply.
  const url = `postgres://${role}:${password}@${host}:${port}/postgres?sslmode=disable`;
  const socket = new Socket();
  const client = new pg.Client({
    connectionString: url,
    stream: () => socket,
    connectionTimeoutMillis: 10_000,
  });
  const ended = new Promise<void>((resolve) => {
    client.on('error', () => resolve()).on('end', resolve);
  });
  try {
    await client.connect();
  } catch (error) {
    socket.destroy();
    throw error;
  }
  // A command that forgets to release the cluster must still be able to exit.
  socket.unref();
  return {
    url,
    ended,
    close: () => {
      socket.ref();
      return client.end();
    },
  };
}
