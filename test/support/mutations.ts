import { createHash } from 'node:crypto';

/** How many times the usual number of cases a drill runs. */
const TIMES = Number(process.env.LEGAJO_MUTATIONS ?? 1);

/** Jest's time limit for a drill, which is what ends one that waits for ever. */
export const DRILL_TIMEOUT = 300_000 * TIMES;

const TOKEN = /[A-Za-z\x80-\xff]+|\d+|[^]/g;
const AWKWARD = [
  ...'\0\t\r\n "\'\\/%&<>()[]{}*?|,;:=-.',
  ...['0', '-1', '1e309', '99999999999999999999', 'constructor', '__proto__'],
  ...['é', '\u0301', '\u202e', '\ufeff', '\uffff', '𝔸'],
];

/** One character for each byte, so that bytes and tokens are edited alike. */
const bytesOf = (sample: string | Buffer) => Buffer.from(sample).toString('latin1');

/** Gives whole numbers below a bound, the same ones for the same seed. */
function dice(seed: string) {
  let throws = 0;
  return (bound: number) =>
    createHash('sha256').update(`${seed} ${throws++}`).digest().readUInt32BE() % (bound || 1);
}

/** Makes one change to a list of bytes or of tokens. */
function edit(pieces: string[], words: string[], roll: ReturnType<typeof dice>) {
  const pick = (choices) => choices[roll(choices.length)];
  const at = roll(pieces.length);
  const length = 1 + roll(pick([1, 4, 40]));
  const run = pieces.slice(at, at + length).join('');
  const [start, removed, added] = pick([
    [at, length, ''],
    [at, pieces.length, ''],
    [at, 0, run.repeat(pick([1, 1, 300]))],
    [roll(pieces.length), 0, run],
    [at, 1, pick(pieces) ?? ''],
    [at, 1, String.fromCharCode(roll(256))],
    [at, roll(2), bytesOf(pick(AWKWARD))],
    [at, roll(2), bytesOf(pick(words.length > 0 ? words : AWKWARD))],
  ]);
  return pieces.toSpliced(start, removed, added).join('');
}

/** The sample with a few bytes or tokens dropped, repeated, moved, replaced or cut off. */
export function mutate<Sample extends string | Buffer>(
  sample: Sample,
  seed: number,
  words: string[] = [],
): Sample {
  let bytes = bytesOf(sample);
  const roll = dice(`${seed} ${bytes.length}`);
  for (let edits = 1 + roll(1 + roll(4)); edits > 0; edits--) {
    bytes = edit(roll(3) === 0 ? [...bytes] : (bytes.match(TOKEN) ?? []), words, roll);
  }
  const mutant = Buffer.from(bytes, 'latin1');
  return (typeof sample === 'string' ? mutant.toString() : mutant) as Sample;
}

/**
 * Gives `check` mutations of the samples in turn, and fails with the first that makes it throw.
 * `words` are tokens of the samples' own syntax. Returns how often `check` returned each value.
 */
export async function drill<Sample extends string | Buffer>(
  { samples, cases, words }: { samples: Sample[]; cases: number; words?: string[] },
  check: (mutant: Sample) => unknown,
) {
  const outcomes: Record<string, number> = {};
  for (let seed = 0; seed < cases * TIMES; seed++) {
    const mutant = mutate(samples[seed % samples.length], seed, words);
    try {
      const outcome = String(await check(mutant));
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    } catch (cause) {
      const start = JSON.stringify(mutant.toString().slice(0, 300));
      throw new Error(`Mutation ${seed} failed. It begins ${start}`, { cause });
    }
  }
  if (TIMES > 1) process.stderr.write(`${JSON.stringify(outcomes)}\n`);
  return outcomes;
}
