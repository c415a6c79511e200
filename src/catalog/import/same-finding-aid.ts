import { extendsTitle } from '../trees/similar.js';

/** What tells one finding aid from another. No single trait can: any may be empty or copied. */
export interface FindingAidTraits {
  eadid: string | null;
  code: string | null;
  title: string | null;
  archive: string | null;
  creators: string | null;
  /** The rest of the top-level description. */
  rest: string | null;
  subtree: string;
  path: string | null;
}

/** How far two finding aids have the same components, going by their distinct titles and dates. */
export interface Overlap {
  shared: number;
  /** Those of the shared ones that are more than a bare heading. */
  detailed: number;
  /** The number in the smaller finding aid. */
  fewest: number;
}

/** The weight of evidence from which two files are versions of one finding aid. */
export const ENOUGH = 2;

const RULED_OUT = -100;
const STRONG_OVERLAP = 3;

/** When in doubt the answer is "different": a duplicate loses no work, and an overwrite does. */
export function evidenceOfSameness(
  a: FindingAidTraits,
  b: FindingAidTraits,
  overlap?: Overlap,
): number {
  function weigh(trait: keyof FindingAidTraits, ifSame: number, ifDifferent: number): number {
    if (a[trait] === null || b[trait] === null) return 0;
    return a[trait] === b[trait] ? ifSame : ifDifferent;
  }

  const lengthened = a.title !== null && b.title !== null && extendsTitle(a.title, b.title);
  const title = weigh('title', 2, lengthened ? 0 : -2);
  const code = weigh('code', 3, -4);
  const path = weigh('path', 2, 0);
  const rest = weigh('rest', 1, -1);
  const eadid = weigh('eadid', 2, path > 0 ? -5 : RULED_OUT);
  const components = weighOverlap(overlap);

  if (code < 0 && title <= 0) return RULED_OUT;
  if (title < 0 && code <= 0 && rest < 0 && components < STRONG_OVERLAP) return RULED_OUT;

  const archive = weigh('archive', 0, eadid > 0 ? -3 : -6);
  const others = weigh('creators', 0, -2) + weigh('subtree', 10, 0);
  return title + code + path + rest + eadid + components + archive + others;
}

/** A few bare headings in common ("Correspondence", "Bautismos") may come from a template. */
function weighOverlap(
  { shared, detailed, fewest }: Overlap = { shared: 0, detailed: 0, fewest: 0 },
): number {
  if (fewest === 0) return 0;
  if (shared / fewest >= 0.5) return detailed >= 3 || shared >= 20 ? STRONG_OVERLAP : 1;
  return shared / fewest < 0.1 ? -2 : 0;
}
