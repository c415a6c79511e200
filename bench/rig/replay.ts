import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { startProgram } from './programs.js';

/** A reply, under the resumption token that asks for it, or else its verb. */
export type Recorded = [key: string, body: string];

export interface Replay {
  /** Its OAI-PMH base URL. */
  url: string;
  /** When each key was last asked for, in seconds. */
  times(): Promise<Map<string, number>>;
}

const SERVER = fileURLToPath(new URL('replay-server.js', import.meta.url));

/** Does some work beside a bare Express server, in another process, that sends these replies. */
export async function withReplay<T>(
  parent: string,
  replies: Iterable<Recorded>,
  work: (replay: Replay) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(path.join(parent, 'replay-'));
  const keys: string[] = [];
  for (const [key, body] of replies) {
    await writeFile(path.join(folder, String(keys.length)), body);
    keys.push(key);
  }
  await writeFile(path.join(folder, 'keys'), keys.join('\n'));

  const { child, finished, printed } = startProgram(process.execPath, [SERVER, folder]);
  const site = await printed(/(http:\S+)\s/);
  async function times(): Promise<Map<string, number>> {
    const lines = (await (await fetch(`${site}/times`)).text()).split('\n');
    return new Map(lines.map((time, index) => [keys[index] ?? '', Number(time)]));
  }
  try {
    return await work({ url: `${site}/oai`, times });
  } finally {
    child.kill();
    await finished;
    await rm(folder, { recursive: true });
  }
}
