const SHARED_PAIRS = 0.7;

/** Whether one title is the other with words added at its end. Both are folded. */
export function extendsTitle(a: string, b: string): boolean {
  return a.startsWith(`${b} `) || b.startsWith(`${a} `);
}

/** Whether one folded title looks like a correction of the other. "Box 5" is not one of "Box 6". */
export function areSimilarTitles(a: string | null, b: string | null): boolean {
  if (a === null || b === null) return false;
  if (extendsTitle(a, b)) return true;
  if (numbersIn(a) !== numbersIn(b)) return false;
  const [first, second] = [letterPairs(a), letterPairs(b)];
  const shared = [...first].filter((pair) => second.has(pair)).length;
  return (2 * shared) / (first.size + second.size) >= SHARED_PAIRS;
}

/** Single letters number things too: "Series A". */
function numbersIn(title: string): string {
  return title.match(/\d+|\b[a-z]$|\b[ivxl]+$/g)?.join(' ') ?? '';
}

function letterPairs(text: string): Set<string> {
  return new Set(Array.from({ length: text.length - 1 }, (_, at) => text.slice(at, at + 2)));
}
