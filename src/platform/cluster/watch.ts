import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from './connection.js';
import { errorMessage } from '../system-error.js';

/** Also lets a command that is being shut down along with its server leave first. */
const pauseMs = 1000;

/**
 * Brings the server back whenever it goes away, as nobody else would for a long-running command.
 * Returns the function that ends the watch.
 */
export function watchServer(
  first: Connection,
  reconnect: () => Promise<Connection>,
  notify: (message: string) => void,
): () => Promise<void> {
  let connection = first;
  let stopped = false;
  let attempt = Promise.resolve();
  let lastMessage = '';

  function say(message: string): void {
    if (message !== lastMessage) notify(message);
    lastMessage = message;
  }

  async function recover(): Promise<void> {
    try {
      connection = await reconnect();
      say(
        connection.url === first.url
          ? 'The embedded PostgreSQL went away, and is running again.'
          : 'The embedded PostgreSQL went away, and is back on another port. Restart Legajo.',
      );
      lastMessage = '';
    } catch (error) {
      say(errorMessage(error));
    }
  }

  async function watch(): Promise<void> {
    for (;;) {
      await connection.ended;
      await sleep(pauseMs, undefined, { ref: false });
      if (stopped) return;
      attempt = recover();
      await attempt;
    }
  }

  void watch();
  return async () => {
    stopped = true;
    await attempt;
    await connection.close();
  };
}
