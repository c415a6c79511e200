import { spawnSync } from 'node:child_process';
import { chmod, chown, lchown, readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { UserError } from '../user-error.js';
import { findBinaries } from './binaries.js';
import type { Layout } from './layout.js';
import { run, type Launcher, type SystemUser } from './programs.js';

const nobody: SystemUser = { uid: 65534, gid: 65534 };

/** In this user namespace root goes by another id, and still owns its files. */
const unshare = ['unshare', '--user', `--map-user=${nobody.uid}`, `--map-group=${nobody.gid}`];

/** PostgreSQL refuses to run as root, so root has to find another way to run it. */
export async function chooseLauncher(layout: Layout): Promise<Launcher> {
  const binaries = await findBinaries(layout.programs);
  if (process.getuid?.() !== 0) return { binaries };

  const { uid, gid } = await stat(layout.home);
  if (uid !== 0) return dropTo({ uid, gid }, binaries, layout);

  const inNamespace = { binaries, wrapper: unshare };
  if (await canReach(inNamespace, layout)) return inNamespace;

  return dropTo((await nearestOwner(layout.dataFolder)) ?? nobody, binaries, layout);
}

/** Gives files that root has made to the user who runs PostgreSQL. */
export async function handOver({ user }: Launcher, ...files: string[]): Promise<void> {
  if (!user) return;
  for (const file of files) await lchown(file, user.uid, user.gid);
}

async function dropTo(user: SystemUser, binaries: string, layout: Layout): Promise<Launcher> {
  const launcher = { binaries, user };
  if (!(await canReach(launcher, layout)) && !(await letThrough(launcher, user, layout))) {
    throw new UserError(
      `PostgreSQL does not run as root, and the unprivileged user ${user.uid} cannot run it from ` +
        `${binaries} or cannot reach ${layout.dataFolder}. Keep Legajo and its data folder ` +
        '(LEGAJO_DATA) where other users can reach them, or set DATABASE_URL to a PostgreSQL server.',
    );
  }
  if ((await stat(layout.home)).uid !== user.uid) {
    const names = await readdir(layout.home, { recursive: true });
    // The folder itself goes last: if this is interrupted, the next start does it again.
    await handOver(launcher, ...names.map((name) => path.join(layout.home, name)), layout.home);
  }
  return launcher;
}

/** Printing a setting starts nothing, and needs both the program and the folder. */
async function canReach(launcher: Launcher, layout: Layout): Promise<boolean> {
  const args = ['-C', 'port', '--config-file=/dev/null'];
  const { ok } = await run(launcher, { program: 'postgres', args, cluster: layout.home });
  return ok;
}

/** If all that is in the way is a data folder private to root, lets the user pass through it. */
async function letThrough(launcher: Launcher, user: SystemUser, layout: Layout): Promise<boolean> {
  const folder = layout.dataFolder;
  const { uid, gid, mode } = await stat(folder);
  if (uid !== 0 || (mode & 0o077) !== 0 || folder === homedir()) return false;

  await chown(folder, uid, user.gid);
  await chmod(folder, mode | 0o010);
  if (await canReach(launcher, layout)) return true;

  await chmod(folder, mode);
  await chown(folder, uid, gid);
  return false;
}

/** The ordinary user in whose folder this is, as after `sudo` in a home folder. */
async function nearestOwner(folder: string): Promise<SystemUser | undefined> {
  const { uid, gid } = await stat(folder);
  if (uid !== 0 && hasAccount(uid)) return { uid, gid };
  const parent = path.dirname(folder);
  return parent === folder ? undefined : nearestOwner(parent);
}

/** initdb needs one, and the owner of a folder mounted in a container often has none. */
function hasAccount(uid: number): boolean {
  return spawnSync('/usr/bin/id', [String(uid)]).status === 0;
}
