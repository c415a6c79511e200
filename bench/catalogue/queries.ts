import { between, type Random, seeded } from './random.js';
import { FIRST_SUBJECT } from './units.js';
import { nameAt, VOCABULARY_SIZE, wordAt } from './words.js';

type Parameters = Record<string, string>;

const common = (random: Random): string => wordAt(between(random, 0, 20));
const middling = (random: Random): string => wordAt(between(random, 20, 2000));

function filterOf(random: Random, turn: number): Parameters {
  const from = between(random, 1500, 1950);
  const filters: Parameters[] = [
    { level: 'file' },
    { from: String(from), to: String(from + 30) },
    { subjectIs: nameAt(FIRST_SUBJECT + between(random, 0, 20)) },
  ];
  return filters[turn % filters.length] ?? {};
}

const KINDS: Record<string, (random: Random, turn: number) => Parameters> = {
  rare: (random) => ({ q: wordAt(between(random, 20_000, VOCABULARY_SIZE - 1)) }),
  middling: (random) => ({ q: middling(random) }),
  common: (_, turn) => ({ q: wordAt(turn) }),
  'two words': (random) => ({ q: `${common(random)} ${middling(random)}` }),
  phrase: (random, turn) => ({
    q: `"${common(random)} ${(turn % 2 ? middling : common)(random)}"`,
  }),
  prefix: (random, turn) => ({
    q: `${wordAt(between(random, 70, 5000)).slice(0, 3 + (turn % 2))}*`,
  }),
  filtered: (random, turn) => ({ q: common(random), ...filterOf(random, turn) }),
};

const OF_EACH_KIND = 12;

/** The paths of search pages, the same ones each time. */
export function searchPaths(): { kind: string; path: string }[] {
  const random = seeded(7);
  return Object.entries(KINDS).flatMap(([kind, parametersOf]) =>
    Array.from({ length: OF_EACH_KIND }, (_, turn) => ({
      kind,
      path: `/search?${new URLSearchParams(parametersOf(random, turn)).toString()}`,
    })),
  );
}
