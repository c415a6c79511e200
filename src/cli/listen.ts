import { once } from 'node:events';
import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { errorCode, errorMessage } from '../platform/system-error.js';
import { UserError } from '../platform/user-error.js';

const openSockets = new WeakMap<Server, Set<Socket>>();

/** Starts listening, and returns the URL at which this machine reaches the server. */
export async function listen(
  server: Server,
  host: string,
  port: number,
  portSetting = '--port or PORT',
): Promise<string> {
  const sockets = new Set<Socket>();
  openSockets.set(server, sockets);
  server.on('connection', (socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new UserError(
      errorCode(error) === 'EADDRINUSE'
        ? `Port ${port} is in use. Stop what is using it, or choose another with ${portSetting}.`
        : `Cannot listen on ${host}, port ${port}: ${errorMessage(error)}.`,
    );
  }
  const address = server.address();
  const name = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  const bound = typeof address === 'object' && address ? address.port : port;
  return `http://${name.includes(':') ? `[${name}]` : name}:${bound}`;
}

const IDLE_CHECK_MS = 100;

/** Stops listening, and waits for the requests in hand. */
export async function close(server: Server): Promise<void> {
  const closed = once(server.close(), 'close');
  const sweep = setInterval(() => {
    server.closeIdleConnections();
    // Browsers connect ahead of need, and Node does not count such a connection as idle.
    for (const socket of openSockets.get(server) ?? []) {
      if (socket.bytesRead === 0) socket.destroy();
    }
  }, IDLE_CHECK_MS);
  await closed;
  clearInterval(sweep);
}
