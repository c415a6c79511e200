import { lexeme } from './lexemes.js';
import { searchWords } from './words.js';

/** PostgreSQL's limit. */
const LAST_POSITION = 16_383;
/** What a word takes besides its letters, at most. */
const OVERHEAD_BYTES = 12;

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
  const entries: string[] = [];
  let bytes = 0;
  for (const quoted of tags) {
    if (bytes > mostBytes / 2) break;
    bytes += Buffer.byteLength(quoted) + OVERHEAD_BYTES;
    entries.push(quoted);
  }

  // PostgreSQL merges a word's entries. Once positions run out, a second one would add nothing.
  const unplaced = new Set<string>();
  let position = 0;
  for (const { sign, weight = '', texts } of passages) {
    for (const text of texts) {
      if (!text) continue;
      for (const word of searchWords(text)) {
        position = Math.min(position + 1, LAST_POSITION);
        const entry = `${lexeme(sign, word)}:${position}${weight}`;
        if (bytes >= mostBytes || (position === LAST_POSITION && unplaced.has(entry))) continue;
        if (position === LAST_POSITION) unplaced.add(entry);
        bytes += Buffer.byteLength(word) + OVERHEAD_BYTES;
        entries.push(entry);
      }
      // A gap, so that no phrase runs from one text into the next.
      position++;
    }
  }
  return `${entries.join(' ')} `;
}
