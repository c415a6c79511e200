import { randomUUID } from 'node:crypto';
import { mkdir, readFile, realpath, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { ifPresent, moveFile } from '../../platform/files/disk.js';
import { incomingPath } from '../../platform/files/store.js';
import type { Services } from '../../platform/services.js';
import { installationId } from '../../platform/settings.js';
import { errorMessage } from '../../platform/system-error.js';
import { putInUse, type Replica, type Trouble } from './replicas.js';

/*
 * A folder in use holds a marker file. Without it, the folder is only the mount point of a disk
 * that is away, and is not written to.
 */

/** A replica, with the means to ask at any moment whether its disk is there. */
export interface MarkedReplica extends Replica {
  dataFolder: string;
  probe(): Promise<Trouble | undefined>;
}

export function failing({ folder }: Pick<Replica, 'folder'>, error: unknown): Trouble {
  const values = { folder, cause: errorMessage(error) };
  return { state: 'failing', message: { key: 'fixity.troubles.failing', values } };
}

/** Marks a replica that is new. One that cannot be marked says why at every probe. */
export async function withMarker({ db, env }: Services, given: Replica): Promise<MarkedReplica> {
  const { folder } = given;
  const marker = path.join(folder, `.legajo-replica-${await installationId(db)}`);
  const replica = { ...given, dataFolder: folder };
  const refused = (trouble: Trouble): MarkedReplica => ({
    ...replica,
    probe: () => Promise.resolve(trouble),
  });

  if (replica.token === null) {
    try {
      await mkdir(folder, { recursive: true });
      if ((await realpath(folder)) === (await ifPresent(realpath(env.dataFolder)))) {
        const message = { key: 'fixity.troubles.isDataFolder', values: { folder } };
        return refused({ state: 'failing', message });
      }
      replica.token = (await readMarker(marker)) || (await writeMarker(marker));
    } catch (error) {
      return refused(failing(replica, error));
    }
    await putInUse(db, replica, replica.token);
  }
  return { ...replica, probe: () => probe(replica, marker) };
}

async function probe({ folder, token }: Replica, marker: string): Promise<Trouble | undefined> {
  try {
    const found = await readMarker(marker);
    if (found === token) return undefined;
    const state = found === undefined ? 'unmounted' : 'swapped';
    return { state, message: { key: `fixity.troubles.${state}`, values: { folder } } };
  } catch (error) {
    return failing({ folder }, error);
  }
}

/** A damaged marker reads as empty, so that adopting its disk writes a new one. */
async function readMarker(marker: string): Promise<string | undefined> {
  const text = await ifPresent(readFile(marker, 'utf8'));
  return text && (/^[0-9a-f-]{36}/.exec(text)?.[0] ?? '');
}

async function writeMarker(marker: string): Promise<string> {
  const token = randomUUID();
  const partial = await incomingPath({ dataFolder: path.dirname(marker) });
  await writeFile(partial, `${token}\n`);
  await moveFile(partial, marker);
  return token;
}
