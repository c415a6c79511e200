const BITS = 2 ** 25;

/**
 * The identifiers met so far, in 4 MB however many they are (a Bloom filter). It may take a new
 * one for old, but hardly ever all those of several pages in a row, which is what it is asked.
 */
export class Seen {
  private readonly bits = new Uint8Array(BITS / 8);

  /** Tells whether it was new. */
  add(identifier: string): boolean {
    let first = 0x811c9dc5;
    let second = 0;
    for (let index = 0; index < identifier.length; index++) {
      const code = identifier.charCodeAt(index);
      first = Math.imul(first ^ code, 0x01000193);
      second = Math.imul(second + code, 0x5bd1e995) ^ (second >>> 15);
    }
    const wasNew = this.set(first);
    return this.set(second) || wasNew;
  }

  private set(hash: number): boolean {
    const bit = (hash >>> 0) % BITS;
    const byte = this.bits[bit >> 3] ?? 0;
    const mask = 1 << (bit & 7);
    this.bits[bit >> 3] = byte | mask;
    return (byte & mask) === 0;
  }
}
