type Measure = (text: string) => number;

/** A word with the space after it. One of any length is measured in parts. */
const WORD = /[^ ]{1,80} ?| /gu;

/** Breaks text into lines that fit a width. `indent` shortens the first. */
export function breakLines(text: string, width: number, measure: Measure, indent = 0): string[] {
  const lines: string[] = [];
  let used = indent;
  for (const paragraph of text.split('\n')) {
    let line = '';
    for (const [word] of paragraph.matchAll(WORD)) {
      for (const piece of piecesThatFit(word, width, measure)) {
        const size = measure(piece);
        if (used > 0 && used + size > width) {
          lines.push(line);
          [line, used] = ['', 0];
        }
        line += piece;
        used += size;
      }
    }
    lines.push(line);
    used = 0;
  }
  return lines;
}

/** A code or an address breaks after its punctuation, and failing that, anywhere. */
function piecesThatFit(word: string, width: number, measure: Measure): string[] {
  if (measure(word) <= width) return [word];
  return word
    .split(/(?<=[-/_.,;&=])/)
    .flatMap((part) => (measure(part) <= width ? [part] : (part.match(/\P{M}\p{M}*/gu) ?? [])));
}

export function oneLine(text: string, width: number, measure: Measure): string {
  const [first = '', second] = breakLines(text.slice(0, 400), width - measure('…'), measure);
  return second === undefined ? first : `${first.trimEnd()}…`;
}
