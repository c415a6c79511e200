import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdtemp, readFile, rm } from 'node:fs/promises';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { layoutOf } from '../../../src/platform/cluster/layout.js';
import { isServerAlive } from '../../../src/platform/cluster/server.js';
import { until } from '../../support/harvesting.js';

const holder = fileURLToPath(new URL('../../support/global-cluster-holder.js', import.meta.url));

export const testOnPosix = process.platform === 'win32' ? test.skip : test;

/** Data folders and the real processes attached to them, all cleared away after a file's tests. */
export function useCommands() {
  const folders: string[] = [];
  const running = new Map<ChildProcess, Promise<unknown>>();

  afterEach(async () => {
    for (const child of running.keys()) child.stdin?.end();
    await Promise.all(running.values());
    running.clear();
  });
  afterAll(async () => {
    for (const folder of folders) await rm(folder, { recursive: true, force: true });
  });

  async function newFolder() {
    const folder = await mkdtemp(path.join(tmpdir(), 'legajo-cluster-'));
    folders.push(folder);
    return folder;
  }

  async function copyOf(original: string) {
    const copy = await newFolder();
    await cp(original, copy, { recursive: true });
    return copy;
  }

  /** Starts a command in a process group of its own, as a terminal would. */
  function start(dataFolder: string, env: NodeJS.ProcessEnv = {}) {
    const child = spawn(process.execPath, [holder, dataFolder], {
      detached: true,
      env: { ...process.env, ...env },
    });
    let messages = '';
    child.stderr.on('data', (text) => (messages += text));
    const closed = once(child, 'close');
    running.set(child, closed);
    const firstLine = once(createInterface(child.stdout), 'line');

    return {
      messages: () => messages,
      async url(): Promise<string> {
        const [line] = await Promise.race([firstLine, closed]);
        if (typeof line !== 'string') throw new Error(messages);
        return line;
      },
      async leave() {
        child.stdin.end();
        expect(await closed).toEqual([0, null]);
      },
      async signal(name: NodeJS.Signals) {
        process.kill(-child.pid!, name);
        await closed;
      },
    };
  }

  return { newFolder, copyOf, start };
}

export function pidFile(dataFolder: string) {
  return layoutOf(dataFolder).pidFile;
}

export async function serverPid(dataFolder: string) {
  return parseInt(await readFile(pidFile(dataFolder), 'utf8'));
}

export async function killServer(dataFolder: string) {
  process.kill(await serverPid(dataFolder), 'SIGKILL');
  await until(async () => !(await isServerAlive(layoutOf(dataFolder))));
}

export async function isListening(url: string) {
  const { hostname, port } = new URL(url);
  const socket = connect(Number(port), hostname);
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
