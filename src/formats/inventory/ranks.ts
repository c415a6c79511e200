import { standardLevel } from '../../description/levels.js';
import { comparable, fold } from '../../description/text.js';

/** Widest first. Besides the standard levels, those that inventories have between them. */
const LADDER = [
  ['recordgrp'],
  ['fonds', 'collection'],
  ['subfonds', 'subgrp', 'division', 'division de fondo'],
  ['seccion', 'section', 'seccion documental'],
  ['subseccion', 'subsection', 'sub seccion', 'sub section', 'class'],
  ['series'],
  ['subseries'],
  ['subsubserie', 'subsubseries', 'sub subserie', 'sub sub series', 'fraccion de serie'],
  ['caja', 'box', 'legajo', 'bundle', 'unidad de instalacion'],
  ['file', 'carpeta', 'folder', 'libro', 'volume', 'album'],
  ['unidad documental', 'subfile', 'subexpediente'],
  ['item'],
  ['part', 'parte'],
];

const RANKS = new Map(LADDER.flatMap((words, rank) => words.map((word) => [word, rank] as const)));

/** How deep a level lies. Some inventories just number theirs. */
export function rankOf(level: string | undefined): number | undefined {
  if (!level) return undefined;
  if (/^\d{1,2}$/.test(level)) return Number(level);
  return RANKS.get(standardLevel(level) ?? comparable(level));
}

export const FONDS_RANK = LADDER.findIndex((words) => words.includes('fonds'));
export const FILE_RANK = LADDER.findIndex((words) => words.includes('file'));
export const ITEM_RANK = LADDER.findIndex((words) => words.includes('item'));

const LONGEST_CODE = 200;

/** The same for "MOL/01" and "mol. 01". */
export function codeKey(code: string | undefined): string | undefined {
  if (!code || code.length > LONGEST_CODE) return undefined;
  return (
    fold(code)
      .replace(/\s*[/.\-_:][/.\-_:\s]*/g, '/')
      .replace(/\/$/, '') || undefined
  );
}

/** The codes that this one extends, longest first. A space divides only a code that has a level. */
export function codePrefixes(code: string | undefined, hasLevel: boolean): string[] {
  if (!code || code.length > LONGEST_CODE) return [];
  const whole = code.replace(/[\s/.\-_]+(bis|ter)$/i, '');
  const cuts = whole.matchAll(hasLevel ? /[/.\-_:\s]+(?!$)/g : /\s*[/.\-_:][/.\-_:\s]*(?!$)/g);
  return Array.from(cuts, ({ index }) => whole.slice(0, index))
    .filter(Boolean)
    .reverse();
}
