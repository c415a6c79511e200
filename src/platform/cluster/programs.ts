import { spawn } from 'node:child_process';
import { programPath, type Program } from './binaries.js';
import type { Lock } from './lock.js';

/** How PostgreSQL's programs are run: from where, and as whom. */
export interface Launcher {
  binaries: string;
  /** A command that runs the program for us. */
  wrapper?: string[];
  user?: SystemUser;
}

export interface SystemUser {
  uid: number;
  gid: number;
}

export interface Invocation {
  program: Program;
  args: string[];
  cluster: string;
  cwd?: string;
  /** Passed on to the program and to all that it starts. */
  lock?: Lock;
}

export interface Outcome {
  ok: boolean;
  errors: string;
}

export const onWindows = process.platform === 'win32';

export function run(launcher: Launcher, invocation: Invocation): Promise<Outcome> {
  const program = programPath(launcher.binaries, invocation.program);
  const [command = program, ...args] = [...(launcher.wrapper ?? []), program, ...invocation.args];
  const inherited = invocation.lock && !onWindows ? [invocation.lock.descriptor] : [];

  return new Promise((resolve) => {
    const child = spawn(command, args, {
      ...launcher.user,
      cwd: invocation.cwd,
      env: environment(invocation.cluster),
      stdio: ['ignore', 'ignore', 'pipe', ...inherited],
      // Out of reach of Ctrl-C: in a session of its own or, on Windows, a hidden console.
      detached: !onWindows,
      windowsHide: true,
    });
    let errors = '';
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (errors += text));
    child.on('error', (error) => resolve({ ok: false, errors: error.message }));
    child.on('close', (code) => resolve({ ok: code === 0, errors: errors.trim() }));
    child.on('exit', (code) => {
      // On Windows a server that has started keeps the pipe open.
      if (code === 0) child.stderr?.destroy();
    });
  });
}

/** The cluster is named here because pg_ctl passes its arguments through a shell. */
function environment(cluster: string): NodeJS.ProcessEnv {
  const neutral = Object.entries(process.env).filter(([name]) => !/^(PG|LC_|LANG)/i.test(name));
  return { ...Object.fromEntries(neutral), LC_ALL: 'C', PGDATA: cluster };
}
