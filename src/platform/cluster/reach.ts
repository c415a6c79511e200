import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../user-error.js';
import { connect, type Connection } from './connection.js';
import type { Layout } from './layout.js';
import { lastPort } from './port.js';
import { isServerAlive } from './server.js';
import { startServer } from './start.js';
import { errorCode, errorMessage, isFileError } from '../system-error.js';

const retryMs = 50;
const longestSilenceMs = 30_000;

// PostgreSQL manual, appendix A.
const startingOrStopping = '57P03';
const wrongPassword = '28P01';

/** Connects to the server, starting it if need be. The caller holds the turn lock. */
export async function reachServer(layout: Layout, onCreated: () => void): Promise<Connection> {
  let deadline = Date.now() + longestSilenceMs;
  for (;;) {
    if (!(await isServerAlive(layout))) await startServer(layout, onCreated);
    try {
      const port = await lastPort(layout);
      if (port === undefined) throw new Error('it has not said on which port it listens');
      return await connect(layout, port);
    } catch (error) {
      if (isFileError(error)) throw error;
      if (errorCode(error) === wrongPassword) throw refused(layout);
      if (errorCode(error) === startingOrStopping) deadline = Date.now() + longestSilenceMs;
      if (Date.now() > deadline) throw silent(layout, error);
    }
    await sleep(retryMs);
  }
}

function refused(layout: Layout): UserError {
  return new UserError(
    `The embedded PostgreSQL refuses the password in ${layout.password}. ` +
      'Put back the file that was made with this catalogue.',
  );
}

function silent(layout: Layout, cause: unknown): UserError {
  return new UserError(
    `A PostgreSQL is using ${layout.home} but does not answer (${errorMessage(cause)}). ` +
      'If it runs in another container or on another machine, run this command there. ' +
      `Its log is ${layout.log}.`,
    { cause },
  );
}
