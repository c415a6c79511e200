import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { ifPresent } from '../../platform/files/disk.js';

/* A new replica has no marker yet, so only the system can tell that its disk is away. */

const TABLES = { wanted: '/etc/fstab', mounted: '/proc/self/mounts' };

/** Whether a folder is missing, and the nearest above it is empty and has no disk mounted on it. */
export async function isUnderMountPoint(folder: string): Promise<boolean> {
  const parent = path.dirname(folder);
  if (parent === folder || (await ifPresent(stat(folder)))) return false;
  const entries = await ifPresent(readdir(parent));
  if (!entries) return isUnderMountPoint(parent);
  const [here, above] = [await stat(parent), await stat(path.dirname(parent))];
  return entries.length === 0 && here.dev === above.dev;
}

/** The mount point that holds a folder, if Linux has a disk listed for it and none is there. */
export async function awaitedMountPoint(
  folder: string,
  tables = TABLES,
): Promise<string | undefined> {
  const mounted = await mountPointsIn(tables.mounted);
  if (mounted.length === 0) return undefined;
  const real = await realPathOf(folder);
  for (const listed of await mountPointsIn(tables.wanted)) {
    const point = await realPathOf(listed);
    if (`${real}/`.startsWith(`${point}/`) && !mounted.includes(point)) return listed;
  }
  return undefined;
}

/** The second field of each line, in which a space is written in octal: see fstab(5). */
async function mountPointsIn(table: string): Promise<string[]> {
  const text = await readFile(table, 'utf8').catch(() => '');
  return [...text.matchAll(/^[ \t]*[^#\s]\S*[ \t]+(\/\S+)/gm)].map(([, point = '']) =>
    point.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8))),
  );
}

/** As far as it exists. */
async function realPathOf(folder: string): Promise<string> {
  const parent = path.dirname(folder);
  const real = await realpath(folder).catch(() => undefined);
  if (real !== undefined || parent === folder) return real ?? folder;
  return path.join(await realPathOf(parent), path.basename(folder));
}
