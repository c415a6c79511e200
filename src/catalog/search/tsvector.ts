import { lexeme } from './lexemes.js';
import { searchWords } from './words.js';

// PostgreSQL's limits are 1 MB for a tsvector, 16,383 for a position and 256 positions a word.
const MOST_BYTES = 900_000;
const LAST_POSITION = 16_383;
const POSITIONS_PER_WORD = 255;

export interface Passage {
  sign: string;
  weight?: string;
  texts: (string | undefined)[];
}

/** Built here, so that folding is the same in every database, whatever its locale and extensions. */
export function tsvectorOf(tags: string[], passages: Passage[]): string {
  const positions = new Map<string, string[]>();
  let position = 0;
  let bytes = 0;

  function add(quoted: string, weight: string): void {
    position = Math.min(position + 1, LAST_POSITION);
    const known = positions.get(quoted);
    if (known?.length === POSITIONS_PER_WORD) return;
    if (known) known.push(`${position}${weight}`);
    else positions.set(quoted, [`${position}${weight}`]);
    bytes += known ? 2 : Buffer.byteLength(quoted) + 8;
  }

  const keptTags = tags.filter(
    (quoted) => (bytes += Buffer.byteLength(quoted) + 4) < MOST_BYTES / 2,
  );
  bytes = Math.min(bytes, MOST_BYTES / 2);
  for (const { sign, weight = '', texts } of passages) {
    for (const text of texts) {
      if (!text) continue;
      for (const word of searchWords(text)) {
        if (bytes < MOST_BYTES) add(lexeme(sign, word), weight);
      }
      // A gap, so that no phrase runs from one text into the next.
      position++;
    }
  }
  const words = Array.from(positions, ([quoted, at]) => `${quoted}:${at.join(',')}`);
  return [...keptTags, ...words].join(' ');
}
