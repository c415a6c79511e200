import type { Years } from './years.js';

/** So many units have dates that run between these years. */
export type Span = [from: number, to: number, count: number];

export interface Bar {
  from: number;
  to: number;
  count: number;
}

const MOST_BARS = 10;
const WIDTHS = [1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 2000];
/** At each end, this share of the units does not set the scale: a mistyped year would ruin it. */
const OUTLYING = 0.01;

/** Even periods within `limits`, each with the units that overlap it, as a search for it finds. */
export function histogramOf(spans: Span[], limits: Years = {}): Bar[] {
  if (spans.length === 0) return [];
  const { from: lowest = 0, to: highest = 9999 } = limits;
  const clamp = (year: number): number => Math.min(Math.max(year, lowest), highest);
  const first = clamp(usualLeast(spans.map(([from, , count]) => [from, count])));
  const last = clamp(-usualLeast(spans.map(([, to, count]) => [-to, count])));

  const barsAt = (width: number): number =>
    Math.floor(last / width) - Math.floor(first / width) + 1;
  const width = WIDTHS.find((candidate) => barsAt(candidate) <= MOST_BARS) ?? Math.max(...WIDTHS);
  return Array.from({ length: barsAt(width) }, (_, index) => {
    const start = (Math.floor(first / width) + index) * width;
    const [from, to] = [clamp(start), clamp(start + width - 1)];
    const overlapping = spans.filter((span) => span[0] <= to && span[1] >= from);
    return { from, to, count: overlapping.reduce((sum, [, , count]) => sum + count, 0) };
  });
}

function usualLeast(values: [value: number, count: number][]): number {
  let skipped = values.reduce((sum, [, count]) => sum + count, 0) * OUTLYING;
  const ascending = values.toSorted(([a], [b]) => a - b);
  return ascending.find(([, count]) => (skipped -= count) < 0)?.[0] ?? 0;
}
