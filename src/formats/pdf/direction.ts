/*
 * PDFKit sets the letters of a Hebrew or Arabic word from right to left, and knows nothing of the
 * order of words. This is the Unicode bidirectional algorithm (UAX 9) for text with no embeddings.
 */
const RIGHTWARD_LETTER = /(?![\u0590-\u08ff])\p{L}/u;
const LEFTWARD_LETTER = /(?=[\u0590-\u08ff])\p{L}/u;
const TOKEN = new RegExp(
  [
    `(?:${LEFTWARD_LETTER.source}\\p{M}*)+`,
    `(?:${RIGHTWARD_LETTER.source}\\p{M}*)+`,
    '\\p{Nd}+(?:[-.,:/]\\p{Nd}+)*',
    '.',
  ].join('|'),
  'gsu',
);
const MIRRORED = new Map(
  Object.entries({ '(': ')', ')': '(', '[': ']', ']': '[', '«': '»', '»': '«' }),
);

/** Even runs from left to right, and odd from right to left. */
type Level = 0 | 1 | 2;

/** The pieces of a line, to be drawn one after another from the left. `whole` is the text that it is from. */
export function inVisualOrder(line: string, whole: string): string[] {
  if (!LEFTWARD_LETTER.test(line)) return [line];
  const tokens = line.trimEnd().match(TOKEN) ?? [];
  const levels = levelsOf(tokens, isMostlyLeftward(whole));
  const pieces = tokens.map((token, index) => {
    const level = levels[index] ?? 0;
    return { level, text: level === 1 ? (MIRRORED.get(token) ?? token) : token };
  });
  return reversedFrom(1, reversedFrom(2, pieces)).map(({ text }) => text);
}

function isMostlyLeftward(text: string): boolean {
  const letters = text.slice(0, 1000).match(/\p{L}/gu) ?? [];
  return 2 * letters.filter((letter) => LEFTWARD_LETTER.test(letter)).length > letters.length;
}

function levelsOf(tokens: string[], isBaseLeftward: boolean): Level[] {
  // A number goes with the word before it, and what is neither has no direction of its own.
  let last = isBaseLeftward;
  const leftward = tokens.map((token) => {
    if (/\p{L}/u.test(token)) last = LEFTWARD_LETTER.test(token);
    return /[\p{L}\p{Nd}]/u.test(token) ? last : undefined;
  });
  const isKnown = (direction?: boolean): boolean => direction !== undefined;

  return tokens.map((token, index) => {
    const before = leftward.slice(0, index + 1).findLast(isKnown) ?? isBaseLeftward;
    const after = leftward.slice(index).find(isKnown) ?? isBaseLeftward;
    const isLeftward = before === after ? before : isBaseLeftward;
    if (isLeftward) return /\p{Nd}/u.test(token) ? 2 : 1;
    return isBaseLeftward ? 2 : 0;
  });
}

/** Turns round each run of pieces at this level or above. */
function reversedFrom<Piece extends { level: Level }>(level: Level, pieces: Piece[]): Piece[] {
  const ordered: Piece[] = [];
  let start = 0;
  for (const piece of pieces) {
    if (piece.level >= level) ordered.splice(start, 0, piece);
    else start = ordered.push(piece);
  }
  return ordered;
}
