/** Gives numbers from 0 up to 1, the same ones for the same seed. */
export type Random = () => number;

/** A Weyl sequence through the finaliser of MurmurHash3. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed, 0x2545f491);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function between(random: Random, least: number, most: number): number {
  return least + Math.floor(random() * (most - least + 1));
}

/** A rank from 0 up to `size`, with a chance close to 1 / (rank + 1): Zipf's law. */
export function zipf(random: Random, size: number): number {
  return Math.floor((size + 1) ** random()) - 1;
}
