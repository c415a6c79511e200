import { randomUUID } from 'node:crypto';
import { mkdir, readFile, realpath, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Environment } from '../../platform/environment.js';
import { ifPresent, isAbsence, moveFile } from '../../platform/files/disk.js';
import { incomingPath } from '../../platform/files/store.js';
import type { Services } from '../../platform/services.js';
import { installationId } from '../../platform/settings.js';
import { errorMessage } from '../../platform/system-error.js';
import type { Values } from '../../platform/wording.js';
import { awaitedMountPoint, isUnderMountPoint } from './mount-points.js';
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

function troubleOf(state: Trouble['state'], key: string, values: Values): Trouble {
  return { state, message: { key: `fixity.troubles.${key}`, values } };
}

export function failing({ folder }: Pick<Replica, 'folder'>, error: unknown): Trouble {
  return troubleOf('failing', 'failing', { folder, cause: errorMessage(error) });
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
      const trouble = await prepare(folder, env);
      if (trouble) return refused(trouble);
      replica.token = (await readMarker(marker)) || (await writeMarker(marker));
    } catch (error) {
      return refused(failing(replica, error));
    }
    await putInUse(db, replica, replica.token);
  }
  return { ...replica, probe: () => probe(replica, marker) };
}

/** Makes the folder of a new replica, or says why it would hold no copy of its own. */
async function prepare(folder: string, env: Environment): Promise<Trouble | undefined> {
  const mountPoint = await awaitedMountPoint(folder);
  if (mountPoint) return troubleOf('unmounted', 'awaitsDisk', { folder, mountPoint });
  if (await isUnderMountPoint(folder)) return troubleOf('unmounted', 'notMountedYet', { folder });
  await mkdir(folder, { recursive: true });
  const real = await realpath(folder);
  for (const other of [env.dataFolder, ...env.replicas.slice(0, env.replicas.indexOf(folder))]) {
    if (real === (await realpath(other).catch(() => undefined))) {
      return troubleOf('failing', 'sameFolder', { folder, other });
    }
  }
  return undefined;
}

/**
 * The main store needs no marker: once a file is stored, it has a folder for them. The embedded
 * database is in the data folder, and so proves that its disk is there.
 */
export async function probeMainStore(env: Environment): Promise<Trouble | undefined> {
  const folder = path.join(env.dataFolder, 'files');
  if (!env.databaseUrl || !(await stat(folder).then(() => false, isAbsence))) return undefined;
  return troubleOf('unmounted', 'mainUnmounted', { folder });
}

async function probe({ folder, token }: Replica, marker: string): Promise<Trouble | undefined> {
  try {
    const found = await readMarker(marker);
    if (found === token) return undefined;
    const state = found === undefined ? 'unmounted' : 'swapped';
    return troubleOf(state, state, { folder });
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
