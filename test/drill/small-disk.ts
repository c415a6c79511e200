import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { MAIN, startProgram } from '../support/command.js';

const OWN_MOUNTS = ['--user', '--map-root-user', '--mount'];

/** It needs Linux, with user namespaces allowed. */
export function canMountDisks() {
  return (
    spawnSync('unshare', [...OWN_MOUNTS, 'mount', '-t', 'tmpfs', 'disk', tmpdir()]).status === 0
  );
}

/** A disk in memory, mounted where only the programs that it starts can see it. */
export async function mountDisk(megabytes: number) {
  const folder = await mkdtemp(path.join(tmpdir(), 'legajo-disk-'));
  const script = `mount -t tmpfs -o size=${megabytes}m disk "$0" && echo && exec cat`;
  const holder = spawn('unshare', [...OWN_MOUNTS, 'sh', '-c', script, folder]);
  await once(holder.stdout, 'data');

  const enter = [`--target=${holder.pid}`, '--user', '--mount', '--preserve-credentials'];
  const start = (line: string, args: string[], variables = {}) =>
    startProgram('nsenter', [...enter, 'sh', '-c', line, ...args], { DISK: folder, ...variables });
  const shell = async (line: string) => (await start(line, []).finished).stdout;

  return {
    folder,
    /** `$DISK` is the folder, here and in a redirection. */
    shell,
    start: (args: string[], variables = {}, redirection = '') =>
      start(`exec "$0" "$@" ${redirection}`, [process.execPath, MAIN, ...args], variables),
    fill: (kilobytesLeft = 0) =>
      shell(`cat /dev/zero > "$DISK/filler"; truncate --size=-${kilobytesLeft}K "$DISK/filler"`),
    free: () => shell('rm "$DISK/filler"'),
    makeReadOnly: () => shell('mount -o remount,bind,ro "$DISK"'),
    async remove() {
      holder.stdin.end();
      await once(holder, 'close');
      await rm(folder, { recursive: true });
    },
  };
}
