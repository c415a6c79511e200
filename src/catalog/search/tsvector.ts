import { lexeme } from './lexemes.js';
import { searchWords } from './words.js';

// PostgreSQL's limits.
const LAST_POSITION = 16_383;
const POSITIONS_PER_WORD = 255;

export interface Passage {
  sign: string;
  weight?: string;
  texts: (string | undefined)[];
}

/**
 * As much as fits in `mostBytes`, of which the tags may take half. It is built here, so that
 * folding is the same in every database, whatever its locale and extensions.
 */
export function tsvectorOf(tags: string[], passages: Passage[], mostBytes: number): string {
  const entries = new Map<string, { text: string; count: number }>();
  let position = 0;
  let bytes = 0;

  function add(quoted: string, weight: string): void {
    position = Math.min(position + 1, LAST_POSITION);
    const known = entries.get(quoted);
    if (!known) {
      entries.set(quoted, { text: `${quoted}:${position}${weight}`, count: 1 });
      bytes += Buffer.byteLength(quoted) + 8;
    } else if (known.count++ < POSITIONS_PER_WORD) {
      known.text += `,${position}${weight}`;
      bytes += 2;
    }
  }

  let vector = '';
  for (const quoted of tags) {
    if (bytes > mostBytes / 2) break;
    bytes += Buffer.byteLength(quoted) + 4;
    vector += `${quoted} `;
  }
  for (const { sign, weight = '', texts } of passages) {
    for (const text of texts) {
      if (!text) continue;
      for (const word of searchWords(text)) {
        if (bytes < mostBytes) add(lexeme(sign, word), weight);
      }
      // A gap, so that no phrase runs from one text into the next.
      position++;
    }
  }
  for (const { text } of entries.values()) vector += `${text} `;
  return vector;
}
