import { once } from 'node:events';
import type { Server } from 'node:http';
import { errorCode, errorMessage } from '../platform/system-error.js';
import { UserError } from '../platform/user-error.js';

/** Starts listening, and returns the URL at which this machine reaches the server. */
export async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new UserError(
      errorCode(error) === 'EADDRINUSE'
        ? `Port ${port} is in use. Stop what is using it, or choose another with --port or PORT.`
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
  const sweep = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
  await closed;
  clearInterval(sweep);
}
