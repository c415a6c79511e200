import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Starts any program, and gathers what it prints. */
export function startProgram(program: string, args: string[], variables = {}, input = '') {
  const child = spawn(program, args, { env: { ...process.env, ...variables } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  child.stdin.on('error', () => undefined).end(input);
  const finished = once(child, 'close').then(([status]) => ({ status, ...output }));
  return { child, output, finished };
}

export function startCommand(args: string[], variables = {}, input = '') {
  // Reading a machine's extra certificates triples Node's start, and only loopback is called.
  const lean = { NODE_EXTRA_CA_CERTS: undefined, ...variables };
  return startProgram(process.execPath, [MAIN, ...args], lean, input);
}

/** Runs the built `legajo` command to its end. */
export function runCommand(args: string[], variables = {}, input = '') {
  return startCommand(args, variables, input).finished;
}

/** Starts `legajo serve` on a free port, and waits until it listens. */
export function startServer(variables = {}, flags: string[] = []) {
  return listening(startCommand(['serve', '--port', '0', ...flags], variables));
}

export async function listening({ child, output, finished }: ReturnType<typeof startProgram>) {
  const ended = finished.then(({ stderr }) => Promise.reject(new Error(`It ended: ${stderr}`)));
  ended.catch(() => undefined);
  while (!output.stdout.includes('/oai')) await Promise.race([once(child.stdout, 'data'), ended]);
  return {
    url: /listening on (\S+)/.exec(output.stdout)[1],
    child,
    output,
    finished,
    stop() {
      child.kill('SIGTERM');
      return finished;
    },
  };
}
