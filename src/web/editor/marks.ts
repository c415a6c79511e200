export interface Piece {
  text: string;
  /** The other side lacks it. */
  isMarked: boolean;
}

export interface Sides {
  before: Piece[];
  after: Piece[];
}

/** Comparing takes time by the square of the differences. Past this, each side is marked whole. */
const MOST_EDITS = 600;

/** Two texts, each with the words that are only in it marked. */
export async function markDifferences(before: string, after: string): Promise<Sides> {
  const { diffWordsWithSpace } = await import('diff');
  const pieces = diffWordsWithSpace(before, after, { maxEditLength: MOST_EDITS }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  const side = (own: 'added' | 'removed', other: 'added' | 'removed'): Piece[] =>
    pieces
      .filter((piece) => piece.value && !piece[other])
      .map((piece) => ({ text: piece.value, isMarked: piece[own] }));
  return { before: side('removed', 'added'), after: side('added', 'removed') };
}
