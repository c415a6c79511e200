import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';

export interface Output {
  stdout: string;
  stderr: string;
  lines: number;
}

export interface Program {
  child: ChildProcess;
  /** Rejects unless it ends well. Only the end of a long output is kept. */
  finished: Promise<Output>;
  /** Waits until it has printed something, and gives the pattern's first group. */
  printed: (pattern: RegExp) => Promise<string>;
}

const KEPT = 100_000;

export function startProgram(
  file: string,
  args: string[],
  { env = {}, input = '' }: { env?: NodeJS.ProcessEnv; input?: string } = {},
): Program {
  const child = spawn(file, args, { env: { ...process.env, ...env } });
  const output: Output = { stdout: '', stderr: '', lines: 0 };
  child.stdin.on('error', () => undefined).end(input);
  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    output.stdout = (output.stdout + text).slice(-KEPT);
    output.lines += text.split('\n').length - 1;
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    output.stderr = (output.stderr + text).slice(-KEPT);
  });

  const finished = once(child, 'close').then(([status]) => {
    if (status === 0 || child.killed) return output;
    throw new Error(`${file} ${args.join(' ')} failed:\n${output.stderr}`);
  });
  async function printed(pattern: RegExp): Promise<string> {
    for (;;) {
      const found = pattern.exec(output.stdout)?.[1];
      if (found !== undefined) return found;
      if (child.exitCode !== null) throw new Error(`${file} ended early:\n${output.stderr}`);
      await Promise.race([once(child.stdout, 'data'), finished]);
    }
  }
  return { child, finished, printed };
}

/** Whether another project's program is there to compare with. */
export function isInstalled(file: string): Promise<boolean> {
  return once(spawn(file, ['--version'], { stdio: 'ignore' }), 'close').then(
    () => true,
    () => false,
  );
}
