/** What two sheets have in common. Their tops are the rows that have no parent in the sheet. */
export interface Likeness {
  /** They have the same path, or were uploaded under the same name. */
  isSameFile: boolean;
  /** They name different archives, or hang from different units. */
  isOtherHolder: boolean;

  /* Of the sheet that has fewer. */
  tops: number;
  rows: number;
  /** Tops with a reference code. */
  coded: number;
  /** Of the sheet that has more. */
  mostRows: number;

  /* How many tops have the same… */
  code: number;
  title: number;
  codeAndTitle: number;
  /** Id, code and other elements, whatever their titles. */
  rest: number;
  /** Id and whole description, where that is more than a title. */
  content: number;
  /** Code and title, or just title if they have no code. */
  topHeadings: number;
  /** The same, for all rows. */
  headings: number;
  /** Rows with the same whole description, where that is more than a title. */
  detailed: number;

  /** The codes are more than running numbers. */
  hasLetters: boolean;
  hasSimilarTitle: boolean;
}

/**
 * Ids say nothing, since every sheet numbers its rows from 1, and a name, a code or a title is not
 * enough alone. When in doubt the answer is no: a duplicate loses no work, and an overwrite does.
 */
export function isSameSheet(likeness: Likeness): boolean {
  const { isSameFile, tops, rows, coded } = likeness;
  const holds = (shared: number, among = tops): boolean => shared > 0 && 2 * shared >= among;
  const hasSameCodes = holds(likeness.code);
  const hasOtherCodes = holds(coded) && !hasSameCodes;
  const hasSameTitles = holds(likeness.title) && !hasOtherCodes;
  const hasSameParts = holds(likeness.headings - likeness.topHeadings, rows - tops);

  if (likeness.isOtherHolder) return isSameFile && hasSameTitles && holds(likeness.headings, rows);
  if (holds(likeness.content)) return true;
  if (holds(likeness.codeAndTitle) && (isSameFile || 2 * likeness.headings > rows)) return true;
  if (!isSameFile) {
    const isMoreThanTemplate = holds(likeness.detailed, rows - tops) || likeness.headings >= 20;
    return hasSameParts && (hasSameCodes || (hasSameTitles && isMoreThanTemplate));
  }

  if (hasOtherCodes) return holds(likeness.title) && (hasSameParts || likeness.mostRows === 1);
  if (hasSameTitles || hasSameParts) return true;
  const isFlat = rows === tops;
  if (isFlat && hasSameCodes && likeness.hasLetters) return true;
  return isFlat && (holds(likeness.rest) || (likeness.mostRows === 1 && likeness.hasSimilarTitle));
}
