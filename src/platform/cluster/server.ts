import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { findBinaries } from './binaries.js';
import { failure } from './failure.js';
import type { Layout } from './layout.js';
import { isLocked } from './lock.js';
import { onWindows, run } from './programs.js';
import { errorCode } from '../system-error.js';

const retryMs = 10;
const longestStopSeconds = 120;

/** Whether any process of the server lives, be it starting, serving or stopping. */
export async function isServerAlive(layout: Layout): Promise<boolean> {
  // Windows does not pass locks on. There pg_ctl asks the server itself, through a named pipe.
  return onWindows ? pgCtl(layout, 'status') : isLocked(layout.serverLock);
}

export async function stopServer(layout: Layout): Promise<void> {
  if (!(await isServerAlive(layout))) return;
  await requestFastShutdown(layout);

  const deadline = Date.now() + longestStopSeconds * 1000;
  while (await isServerAlive(layout)) {
    if (Date.now() > deadline) {
      throw await failure(layout, 'stop', `It still runs after ${longestStopSeconds} seconds.`);
    }
    await sleep(retryMs);
  }
}

async function requestFastShutdown(layout: Layout): Promise<void> {
  if (onWindows) {
    await pgCtl(layout, 'stop', '--mode=fast', '--no-wait');
    return;
  }
  try {
    const pid = parseInt(await readFile(layout.pidFile, 'utf8'), 10);
    if (pid > 0) process.kill(pid, 'SIGINT');
  } catch (error) {
    const alreadyGoing = errorCode(error) === 'ENOENT' || errorCode(error) === 'ESRCH';
    if (!alreadyGoing) throw error;
  }
}

async function pgCtl(layout: Layout, ...args: string[]): Promise<boolean> {
  const launcher = { binaries: await findBinaries(layout.programs) };
  const { ok } = await run(launcher, { program: 'pg_ctl', args, cluster: layout.cluster });
  return ok;
}
