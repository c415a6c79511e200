import { between, type Random, seeded } from './random.js';
import { name, sentence } from './words.js';

/** A fictional description. Its texts need no escaping. */
export interface Unit {
  code: string;
  parentCode?: string;
  depth: number;
  level: string;
  title: string;
  from: number;
  to: number;
  extent: string;
  scope: string;
  subjects: string[];
  place: string;
  creator?: string;
  archive?: string;
}

export interface Fonds {
  number: number;
  size: number;
}

export const FIRST_SUBJECT = 3000;
const FONDS_SIZES = { least: 200, most: 20_000 };
/** A catalogue is made of such blocks, so a larger one begins with the whole of a smaller. */
export const BLOCK = 100_000;

/** The fonds that hold the units from `start` up to `end`: many small ones and a few large. */
export function fondsBetween(start: number, end: number): Fonds[] {
  const fonds: Fonds[] = [];
  for (let at = start; at < end;) {
    const { least, most } = FONDS_SIZES;
    const wanted = Math.round(least * (most / least) ** seeded(at + 1)());
    const size = Math.min(wanted, end - at, BLOCK - (at % BLOCK));
    fonds.push({ number: at, size });
    at += size;
  }
  return fonds;
}

const LEVELS = ['fonds', 'series', 'subseries', 'file', 'item'];
/** How many units one of each level holds at most, itself included. */
const LARGEST = [Infinity, 4000, 600, 12, 1];

/** A fonds's units, each before those that it holds. */
export function* unitsOf({ number, size }: Fonds): Generator<Unit> {
  const random = seeded(number + 1);
  const from = between(random, 1500, 1950);
  yield* subtree(random, size, {
    ...unitAt(random, `F${number}`, from, from + between(random, 20, 70)),
    depth: 0,
    level: 'fonds',
    creator: name(random, 50_000, 20_000),
    archive: `Archivo ficticio de ${name(random, 90_000, 40)}`,
  });
}

function* subtree(random: Random, size: number, unit: Unit): Generator<Unit> {
  yield unit;
  const depth = unit.depth + 1;
  for (let left = size - 1, place = 1; left > 0; place++) {
    const held = Math.min(left, between(random, 1, LARGEST[depth] ?? 1));
    const from = between(random, unit.from, unit.to);
    yield* subtree(random, held, {
      ...unitAt(random, `${unit.code}/${place}`, from, between(random, from, unit.to)),
      parentCode: unit.code,
      depth,
      level: LEVELS[depth] ?? 'item',
      creator: random() < 0.2 ? name(random, 50_000, 20_000) : undefined,
    });
    left -= held;
  }
}

function unitAt(
  random: Random,
  code: string,
  from: number,
  to: number,
): Omit<Unit, 'depth' | 'level'> {
  const sentences = Array.from({ length: between(random, 2, 8) }, () =>
    sentence(random, between(random, 8, 20)),
  );
  return {
    code,
    title: sentence(random, between(random, 3, 10)),
    from,
    to,
    extent: `${between(random, 1, 400)} folios`,
    scope: `${sentences.join('. ')}.`,
    subjects: Array.from({ length: between(random, 1, 3) }, () =>
      name(random, FIRST_SUBJECT, 5000),
    ),
    place: name(random, 20_000, 2000),
  };
}
