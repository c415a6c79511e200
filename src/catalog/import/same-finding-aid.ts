import { extendsTitle } from '../trees/similar.js';

/** What tells one finding aid from another. No single trait can: any may be empty or copied. */
export interface FindingAidTraits {
  eadid: string | null;
  code: string | null;
  title: string | null;
  archive: string | null;
  /** The rest of the top-level description. */
  rest: string | null;
  subtree: string;
  path: string | null;
}

/** The distinct titles of components that two finding aids share, and that the smaller one has. */
export interface Overlap {
  shared: number;
  fewest: number;
}

/** The weight of evidence from which two files are versions of one finding aid. */
export const ENOUGH = 2;

/** When in doubt the answer is "different": a duplicate can be deleted, and an overwrite loses work. */
export function evidenceOfSameness(
  a: FindingAidTraits,
  b: FindingAidTraits,
  overlap: Overlap = { shared: 0, fewest: 0 },
): number {
  function weigh(trait: keyof FindingAidTraits, ifSame: number, ifDifferent: number): number {
    if (a[trait] === null || b[trait] === null) return 0;
    return a[trait] === b[trait] ? ifSame : ifDifferent;
  }

  const lengthened = a.title !== null && b.title !== null && extendsTitle(a.title, b.title);
  const title = weigh('title', 2, lengthened ? 0 : -2);
  const code = weigh('code', 3, -4);
  if (code < 0 && title <= 0) return -Infinity;

  return (
    title +
    code +
    weigh('eadid', 2, -Infinity) +
    weigh('archive', 0, -3) +
    weigh('rest', 1, -1) +
    weigh('path', 2, 0) +
    weigh('subtree', 10, 0) +
    weighOverlap(overlap)
  );
}

/** One or two titles in common may come from a template. */
function weighOverlap({ shared, fewest }: Overlap): number {
  if (fewest === 0) return 0;
  if (shared / fewest >= 0.5) return shared >= 3 ? 3 : 1;
  return shared / fewest < 0.1 ? -2 : 0;
}
