import type { XmlLimits } from '../../xml/limits.js';
import type { Warn } from '../notice.js';

export interface Row {
  /** As a spreadsheet program numbers it: empty rows count, and a cell of several lines does not. */
  number: number;
  /** Trimmed. A row may be shorter than its header. */
  cells: string[];
}

/** The rows that hold something. A CSV file is one worksheet without a name. */
export interface Worksheet {
  name?: string;
  rows: AsyncGenerator<Row>;
}

export interface SheetOptions {
  /** Names the field that a heading stands for. This finds the header, and the separator. */
  recognise: (heading: string) => string | undefined;
  /** The most that a workbook may unpack to. */
  fileBytes: number;
  limits?: XmlLimits;
  warn?: Warn;
  /** From 0 to 1. */
  onProgress?: (share: number) => void;
}

/** A, B, … Z, AA. */
export function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}

/** The apostrophe that an export puts before what a spreadsheet would run as a formula. */
const GUARD = /^'(?='*[=+\-@\t\r＝＋－＠])/;
/** How people keep Excel from dropping the zeros of 007. */
const QUOTED_FORMULA = /^="([^"]*)"$/;

export function cellText(raw: string): string {
  const text = raw.replaceAll('\0', '').trim();
  if (text.startsWith('=')) return text.replace(QUOTED_FORMULA, '$1');
  return text.startsWith("'") ? text.replace(GUARD, '') : text;
}
