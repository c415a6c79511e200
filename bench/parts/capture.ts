import { mkdtemp, readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { atMost, type Bench, count, type Figure, show } from '../rig/figure.js';
import { Installation } from '../rig/installation.js';
import { isInstalled, startProgram } from '../rig/programs.js';
import { medianOf, repeat, timed } from '../rig/stats.js';

const SERVER = fileURLToPath(new URL('../rig/website-server.js', import.meta.url));
const PAGES = 5000;
const MORE_PAGES = 4 * PAGES;

/** Legajo as a crawler, start-up and indexing included, beside `wget`. */
export async function* capturePart(bench: Bench): AsyncGenerator<Figure> {
  const hasWget = await isInstalled('wget');
  const rounds = await withWebsite(PAGES, (url) =>
    repeat(bench.rounds, async () => ({
      wget: hasWget ? await wgetSeconds(bench, url) : NaN,
      ...(await capture(bench, url, PAGES)),
    })),
  );
  const time = (name: 'seconds' | 'wget'): string =>
    `${show(medianOf(rounds, (round) => round[name]))} s`;
  const overWget = medianOf(rounds, ({ seconds, wget }) => seconds / wget);
  yield {
    work: `Capture and index a site of ${count(PAGES)} pages`,
    measured: `${time('seconds')}; wget ${hasWget ? time('wget') : 'is not installed'}`,
    verdict: hasWget ? atMost(overWget, 2) : undefined,
  };

  const before = medianOf(rounds, ({ megabytes }) => megabytes);
  const { megabytes } = await withWebsite(MORE_PAGES, (url) => capture(bench, url, MORE_PAGES));
  yield {
    work: `Its peak memory at ${count(MORE_PAGES)} pages over that at ${count(PAGES)}`,
    measured: `${show(megabytes)} MB over ${show(before)} MB`,
    verdict: atMost(megabytes / before, 1.25),
  };
}

async function withWebsite<T>(pages: number, work: (url: string) => Promise<T>): Promise<T> {
  const { child, finished, printed } = startProgram(process.execPath, [SERVER, String(pages)]);
  try {
    return await work(await printed(/(http:\S+)\s/));
  } finally {
    child.kill();
    await finished;
  }
}

function capture(
  { folder }: Bench,
  url: string,
  pages: number,
): Promise<{ seconds: number; megabytes: number }> {
  return Installation.with(folder, async (legajo) => {
    const start = performance.now();
    const { stdout, stderr } = await legajo.run(['capture', url, '--delay', '0', '--json']);
    const seconds = (performance.now() - start) / 1000;
    // The pages, and their style sheet.
    if (!stdout.includes(`"documents":${pages + 1},`)) throw new Error(`Not whole: ${stdout}`);
    return { seconds, megabytes: Number(/^peak kB (\d+)$/m.exec(stderr)?.[1]) / 1000 };
  });
}

async function wgetSeconds({ folder }: Bench, url: string): Promise<number> {
  const into = await mkdtemp(path.join(folder, 'wget-'));
  const args = ['--recursive', `--warc-file=${path.join(into, 'site')}`, '--level=inf', '--quiet'];
  const places = ['--no-proxy', '--no-host-directories', `--directory-prefix=${into}`];
  const seconds = await timed(() => startProgram('wget', [...args, ...places, url]).finished);
  const { length } = await readdir(path.join(into, 'pages'));
  if (length !== PAGES - 1) throw new Error(`wget got ${length + 1} pages, not ${PAGES}`);
  await rm(into, { recursive: true });
  return seconds;
}
