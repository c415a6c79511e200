import { labelOf, type Report, type ReportName, sizeOf } from './reports.js';

const [RED, PINK, BLACK, GREY, SILVER] = ['#8a1c24', '#dc9a9e', '#2f2d2b', '#77736e', '#b9b5af'];

/** Errors are red and refusals pink in both the charts that have them. */
const COLOURS: Record<ReportName, string[]> = {
  verbs: [GREY, RED, PINK],
  records: [RED, SILVER, BLACK, PINK, GREY],
  problems: [RED, PINK],
};
const MOST_BARS = 12;

interface Series {
  name: string;
  colour: string;
}

/** `start` and `length` are shares of the longest bar. */
interface Segment extends Series {
  figure: number;
  start: number;
  length: number;
}

/** Stacked horizontal bars, for the page and the PDF to draw. */
export interface Chart {
  legend: Series[];
  bars: { label: string; size: number; segments: Segment[] }[];
  /** Whether the table has rows that the chart leaves out. */
  isPartial: boolean;
}

export function chartOf({ name: report, figureHeadings, series, rows }: Report): Chart | undefined {
  const shown = rows.slice(0, MOST_BARS);
  const longest = Math.max(0, ...shown.map((row) => sizeOf(row, series)));
  if (longest === 0) return undefined;
  const colours = COLOURS[report];
  const legend = figureHeadings
    .slice(0, series)
    .map((name, index) => ({ name, colour: colours[index % colours.length] ?? GREY }));

  const bars = shown.map((row) => {
    const segments = legend.map((one, index) => {
      const figure = row.figures[index] ?? 0;
      return { ...one, figure, start: sizeOf(row, index) / longest, length: figure / longest };
    });
    return {
      label: labelOf(row),
      size: sizeOf(row, series),
      segments: segments.filter(({ figure }) => figure > 0),
    };
  });
  return { legend, bars, isPartial: rows.length > shown.length };
}
