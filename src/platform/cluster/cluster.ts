import { makeFolder } from '../files/disk.js';
import { UserError } from '../user-error.js';
import type { Connection } from './connection.js';
import { spaceWarning } from './failure.js';
import { layoutOf, type Layout } from './layout.js';
import { isLocked, waitForLock, type Lock } from './lock.js';
import { reachServer } from './reach.js';
import { stopServer } from './server.js';
import { errorMessage, isFileError } from '../system-error.js';
import { watchServer } from './watch.js';

export interface Cluster {
  url: string;
  /** Stops PostgreSQL unless another command is attached. Close your connections first. */
  release(): Promise<void>;
}

/** Joins the embedded PostgreSQL of a data folder, creating and starting it if need be. */
export async function attachCluster(
  dataFolder: string,
  notify: (message: string) => void,
  programs?: string,
): Promise<Cluster> {
  const layout = layoutOf(dataFolder, programs);
  const reach = (): Promise<Connection> =>
    reachServer(layout, () => notify(`Created a new catalogue in ${layout.dataFolder}`));

  await makeHome(layout);
  return inTurn(layout, async () => {
    const membership = await waitForLock(layout.usersLock, 'shared');
    try {
      const connection = await reach();
      const endWatch = watchServer(connection, () => inTurn(layout, reach), notify);
      const release = async (): Promise<void> => {
        await endWatch();
        const warning = await spaceWarning(layout);
        if (warning) notify(warning);
        await inTurn(layout, () => leave(layout, membership));
      };
      let released: Promise<void> | undefined;
      return { url: connection.url, release: () => (released ??= release()) };
    } catch (error) {
      // The reason for not attaching matters more than any trouble in leaving.
      await leave(layout, membership).catch(() => undefined);
      throw error;
    }
  });
}

async function makeHome(layout: Layout): Promise<void> {
  try {
    await makeFolder(layout.dataFolder);
    await makeFolder(layout.home, 0o700);
  } catch (error) {
    throw explained(layout, error);
  }
}

async function leave(layout: Layout, membership: Lock): Promise<void> {
  membership.close();
  if (!isLocked(layout.usersLock)) await stopServer(layout);
}

/** Commands come and go one at a time, so that none attaches to a server about to be stopped. */
async function inTurn<T>(layout: Layout, work: () => Promise<T>): Promise<T> {
  let turn: Lock | undefined;
  try {
    turn = await waitForLock(layout.turnLock);
    return await work();
  } catch (error) {
    throw explained(layout, error);
  } finally {
    turn?.close();
  }
}

function explained(layout: Layout, error: unknown): unknown {
  if (!isFileError(error)) return error;
  return new UserError(
    `The data folder ${layout.dataFolder} cannot be used: ${errorMessage(error)}. ` +
      'Put that right, or set LEGAJO_DATA to a folder that you can write to.',
    { cause: error },
  );
}
