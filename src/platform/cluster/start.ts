import { existsSync } from 'node:fs';
import { appendFile, chmod, readFile, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { UserError } from '../user-error.js';
import { postgresMajor } from './binaries.js';
import { host } from './connection.js';
import { createCluster } from './create.js';
import { failure } from './failure.js';
import { chooseLauncher, handOver } from './launcher.js';
import type { Layout } from './layout.js';
import { waitForLock, type Lock } from './lock.js';
import { choosePort } from './port.js';
import { run, type Launcher } from './programs.js';

/** Recovery after a crash can take minutes on a slow disk. */
const patiently = ['--wait', '--timeout=900', '--silent'];
const largestLogBytes = 5 * 1024 * 1024;

/** Starts a server that is not alive, first creating its cluster if there is none. */
export async function startServer(layout: Layout, onCreated: () => void): Promise<void> {
  const launcher = await chooseLauncher(layout);
  await handOver(launcher, layout.turnLock, layout.usersLock, layout.serverLock);
  const lock = await waitForLock(layout.serverLock);
  try {
    if (!existsSync(layout.cluster)) {
      await createCluster(layout, launcher, lock);
      onCreated();
    }
    await checkMajor(layout);
    await launch(layout, launcher, lock);
  } finally {
    lock.close();
  }
}

async function checkMajor(layout: Layout): Promise<void> {
  const major = (await readFile(path.join(layout.cluster, 'PG_VERSION'), 'utf8')).trim();
  if (major === postgresMajor) return;
  throw new UserError(
    `The catalogue in ${layout.dataFolder} was made by PostgreSQL ${major}, and this Legajo ` +
      `embeds PostgreSQL ${postgresMajor}. Run "legajo backup FILE" with the release of Legajo ` +
      `that made it, move ${layout.home} elsewhere, and run "legajo restore FILE" with this one.`,
  );
}

async function launch(layout: Layout, launcher: Launcher, lock: Lock): Promise<void> {
  // Left by a crash. PostgreSQL would believe it if another process now had that id.
  await rm(layout.pidFile, { force: true });
  // A folder that was copied may have lost the mode that PostgreSQL insists on.
  await chmod(layout.cluster, 0o700);
  const logStart = await prepareLog(layout, launcher);
  const port = await choosePort(layout);

  const { ok, errors } = await run(launcher, {
    program: 'pg_ctl',
    args: ['start', '-l', path.basename(layout.log), '-o', `-h ${host} -p ${port}`, ...patiently],
    cluster: layout.cluster,
    cwd: layout.home,
    lock,
  });
  if (ok) return;
  const logged = (await readFile(layout.log)).subarray(logStart).toString();
  throw await failure(layout, 'start', logged || errors);
}

/** Sets a long log aside, and returns the offset at which this start will write. */
async function prepareLog(layout: Layout, launcher: Launcher): Promise<number> {
  const size = existsSync(layout.log) ? (await stat(layout.log)).size : 0;
  const tooLong = size > largestLogBytes;
  if (tooLong) await rename(layout.log, `${layout.log}.old`);
  await appendFile(layout.log, '', { mode: 0o600 });
  await handOver(launcher, layout.log);
  return tooLong ? 0 : size;
}
