import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { inProject } from './project.js';

const signals = ['SIGINT', 'SIGTERM'];
const parentCheckMs = 200;

/** Runs a command in the project's folder, passing signals on to it, and returns its exit code. */
export async function run(command, args, options = {}) {
  const child = spawn(command, args, { cwd: inProject(), stdio: 'inherit', ...options });
  const forward = (signal) => child.kill(signal);
  for (const signal of signals) process.on(signal, forward);
  const [code] = await once(child, 'exit');
  for (const signal of signals) process.off(signal, forward);
  return code ?? 1;
}

/** Like `run`, for a step of the set-up: standard output is kept for results. */
export function runStep(command, args, options = {}) {
  return run(command, args, { stdio: ['ignore', process.stderr, process.stderr], ...options });
}

/**
 * npm passes a signal only to the shell that runs a script, and Debian's shell dies without
 * passing it on. So the loss of that parent counts as SIGTERM, unless a signal has already come.
 */
export function stopWithNpm() {
  if (!process.env.npm_lifecycle_event) return;
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid !== parent) process.kill(process.pid, 'SIGTERM');
  }, parentCheckMs).unref();

  for (const signal of signals) {
    process.prependOnceListener(signal, () => {
      clearInterval(timer);
      // Listening has taken the place of the default action, which is to exit.
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    });
  }
}
