import type { Row, SheetOptions } from './sheet.js';

type Recognise = SheetOptions['recognise'];

/** The header is sought among this many rows that hold something. */
export const HEADER_DEPTH = 50;

export function countFields(cells: string[], recognise: Recognise): number {
  return new Set(cells.flatMap((cell) => (cell && recognise(cell)) || [])).size;
}

/** The first of the rows with the most headings that are known, so titles above it do no harm. */
export function findHeader(top: Row[], recognise: Recognise): Row | undefined {
  const scores = top.map(({ cells }) => countFields(cells, recognise));
  const best = Math.max(0, ...scores);
  const index = scores.indexOf(best);
  const header = top[index];
  if (!header || best === 0) return undefined;

  // A heading merged over two rows is stored in the upper one.
  const above = top[index - 1];
  if (above?.number !== header.number - 1 || (scores[index - 1] ?? 0) === 0) return header;
  const length = Math.max(header.cells.length, above.cells.length);
  const cells = Array.from({ length }, (_, at) => header.cells[at] || (above.cells[at] ?? ''));
  return { ...header, cells };
}

/** As at the top of each printed page, or with names under a row of numbers. */
export function repeatsHeader({ cells }: Row, header: Row, recognise: Recognise): boolean {
  const isHeading = (cell: string, index: number): boolean => {
    const heading = header.cells[index] ?? '';
    if (!cell || cell === heading) return true;
    const field = recognise(cell);
    return field !== undefined && field === recognise(heading);
  };
  return cells.every(isHeading) && cells.filter(Boolean).length > 1;
}
