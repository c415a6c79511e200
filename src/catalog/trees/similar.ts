const SHARED_PAIRS = 0.6;

/** Whether one title is the other with words added at its end. Both are folded. */
export function extendsTitle(a: string, b: string): boolean {
  return a.startsWith(`${b} `) || b.startsWith(`${a} `);
}

/** Whether one folded title looks like a correction of the other. "Box 5" is not one of "Box 6". */
export function areSimilarTitles(a: string | null, b: string | null): boolean {
  if (a === null || b === null) return false;
  if (extendsTitle(a, b)) return true;
  if (numbersIn(a) !== numbersIn(b)) return false;
  // Siblings share their formulas ("Expediente personal de"), so only the other words count.
  const [first, second] = [letterPairs(wordsOnlyIn(a, b)), letterPairs(wordsOnlyIn(b, a))];
  const shared = [...first].filter((pair) => second.has(pair)).length;
  return 2 * shared >= SHARED_PAIRS * (first.size + second.size);
}

function wordsOnlyIn(title: string, other: string): string {
  const common = new Set(other.split(' '));
  return ` ${title
    .split(' ')
    .filter((word) => !common.has(word))
    .join(' ')} `;
}

/** Single letters number things too: "Series A". */
function numbersIn(title: string): string {
  return title.match(/\d+|\b[a-z]$|\b[ivxl]+$/g)?.join(' ') ?? '';
}

function letterPairs(text: string): Set<string> {
  return new Set(Array.from({ length: text.length - 1 }, (_, at) => text.slice(at, at + 2)));
}
