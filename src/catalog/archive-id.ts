import { hash } from 'node:crypto';
import { wordsOf } from '../description/text.js';

/** Archives' ids are top-level setSpecs, as these two are. */
export const LEVEL_SET = 'level';
export const NO_ARCHIVE_SET = 'unassigned';

const LONGEST_SLUG = 60;

/** Spellings of a name that differ only in case, accents or punctuation give the same id. */
export function archiveIdOf(name: string): string {
  const whole = wordsOf(name).join('-');
  const slug = whole
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, LONGEST_SLUG)
    .replace(/^-|-$/g, '');
  if (slug === whole && ![LEVEL_SET, NO_ARCHIVE_SET, ''].includes(slug)) return slug;
  return `${slug || 'archive'}-${hash('sha256', whole || name).slice(0, 8)}`;
}
