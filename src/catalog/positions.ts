import { randomInt } from 'node:crypto';
import { generateKeyBetween, generateNKeysBetween } from 'fractional-indexing';

export const FIRST_POSITION = generateKeyBetween(null, null);

const HALVINGS = 24;

/**
 * A position between two others, or at an end. It is drawn at random, since an import or a
 * restored unit knows nothing of it, and would otherwise take the very same one.
 */
export function positionBetween(before: string | null, after: string | null): string {
  let low = generateKeyBetween(before, after);
  let high = generateKeyBetween(low, after);
  for (let step = 0; step < HALVINGS; step++) {
    const middle = generateKeyBetween(low, high);
    if (randomInt(2) === 0) low = middle;
    else high = middle;
  }
  return generateKeyBetween(low, high);
}

/**
 * Positions for siblings in their new order, given the ones that they had (null for a newcomer).
 * As many as possible keep theirs, since a new position is a new datestamp.
 */
export function assignPositions(former: (string | null)[]): string[] {
  const positions: string[] = [];
  for (const kept of [...longestAscending(former), former.length]) {
    const next = former[kept] ?? null;
    const between = generateNKeysBetween(positions.at(-1) ?? null, next, kept - positions.length);
    for (const position of between) positions.push(position);
    if (next !== null) positions.push(next);
  }
  return positions;
}

/** The indexes of a longest strictly ascending subsequence, by patience sorting. */
function longestAscending(keys: (string | null)[]): number[] {
  interface Link {
    key: string;
    index: number;
    previous?: Link;
  }
  const tails: Link[] = [];
  for (const [index, key] of keys.entries()) {
    if (key === null) continue;
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((tails[middle]?.key ?? '') < key) low = middle + 1;
      else high = middle;
    }
    tails[low] = { key, index, previous: tails[low - 1] };
  }

  const indexes: number[] = [];
  for (let link = tails.at(-1); link; link = link.previous) indexes.push(link.index);
  return indexes.reverse();
}
