import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Pool } from 'undici';
import { writeFindingAids } from '../catalogue/ead.js';
import { fondsBetween } from '../catalogue/units.js';
import { atLeast, type Bench, count, type Figure, show } from '../rig/figure.js';
import { Installation } from '../rig/installation.js';
import { startProgram } from '../rig/programs.js';
import { medianOf, repeat, timed } from '../rig/stats.js';

const BARE_SERVER = fileURLToPath(new URL('../rig/redirect-server.js', import.meta.url));
/** The usual catalogue, and any larger one, has a million aliases. */
const ALIASES_PER_UNIT = 10;
const MOST_ALIASES = 1_000_000;
const MOST_TARGETS = 20_000;
const CLIENTS = 16;
const REQUESTS = 20_000;
/** A prime, so that stepping by it visits aliases all over the index, and none twice. */
const STEP = 104_729;

const slugOf = (number: number): string => `expediente-de-tierras-${number}`;

/** Old AtoM links, each to a published description, beside a server that only redirects. */
export async function* linksPart(bench: Bench): AsyncGenerator<Figure> {
  const aliases = Math.min(MOST_ALIASES, ALIASES_PER_UNIT * bench.units);
  const legajo = await Installation.open(bench.folder);
  const bare = startProgram(process.execPath, [BARE_SERVER]);
  try {
    const ids = await publishTargets(bench, legajo);
    const idOf = (number: number): string => ids[number % ids.length] ?? '';
    const sheet = path.join(bench.folder, 'aliases.csv');
    await writeFile(sheet, linesOf(aliases, idOf));
    await legajo.run(['links', 'enable', 'atom']);
    const seconds = await timed(() =>
      legajo.expect(['links', 'import', sheet], 'created', aliases),
    );
    yield { work: `Import of ${count(aliases)} aliases`, measured: `${show(aliases / seconds)}/s` };
    await legajo.settle();

    const bareUrl = await bare.printed(/(http:\S+)\s/);
    let turn = 0;
    const next = (): number => (turn = (turn + STEP) % aliases);
    // The first round warms both up.
    const [, ...rounds] = await repeat(bench.rounds + 1, async () => ({
      bare: await redirectRate(bareUrl, next, slugOf),
      own: await redirectRate(legajo.url, next, idOf),
    }));
    const rate = (side: 'own' | 'bare'): string => show(medianOf(rounds, (round) => round[side]));
    const ratio = medianOf(rounds, (round) => round.own / round.bare);
    yield {
      work: `Old links among ${count(aliases)} aliases, over a bare Express redirect`,
      measured: `${rate('own')}/s over ${rate('bare')}/s, ${CLIENTS} clients`,
      verdict: atLeast(ratio, 0.25),
    };
  } finally {
    bare.child.kill();
    await bare.finished;
    await legajo.close();
  }
}

async function publishTargets({ folder, units }: Bench, legajo: Installation): Promise<string[]> {
  const size = Math.min(units, MOST_TARGETS);
  const files = path.join(folder, 'link-targets');
  await writeFindingAids(files, fondsBetween(0, size));
  await legajo.expect(['import', files], 'created', size);
  const query = 'select id from units where is_public';
  const { rows } = await legajo.withSql((client) => client.query<{ id: string }>(query));
  return rows.map(({ id }) => id);
}

function* linesOf(aliases: number, idOf: (number: number) => string): Generator<string> {
  let text = 'old,new\n';
  for (let number = 0; number < aliases; number++) {
    text += `${slugOf(number)},${idOf(number)}\n`;
    if (text.length < 100_000) continue;
    yield text;
    text = '';
  }
  yield text;
}

/** Redirects a second. One that leads to the wrong place stops the benchmark. */
async function redirectRate(
  site: string,
  next: () => number,
  endingOf: (number: number) => string,
): Promise<number> {
  const pool = new Pool(site, { connections: CLIENTS });
  async function client(): Promise<void> {
    for (let sent = 0; sent < REQUESTS / CLIENTS; sent++) {
      const number = next();
      const reply = await pool.request({ method: 'GET', path: `/${slugOf(number)}` });
      await reply.body.dump();
      const isRight = reply.headers.location === `/descriptions/${endingOf(number)}`;
      if (reply.statusCode !== 301 || !isRight) throw new Error(`${site} lost ${slugOf(number)}`);
    }
  }
  const seconds = await timed(() => Promise.all(Array.from({ length: CLIENTS }, client)));
  await pool.close();
  return REQUESTS / seconds;
}
