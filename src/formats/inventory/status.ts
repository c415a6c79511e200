import { comparable } from '../../description/text.js';
import type { Warn } from '../notice.js';
import type { Cells } from './cells.js';

const WORDS = [
  ['published', /^(published|public(ad)?[oa]?|publie|yes|si|true|verdadero|1)$/],
  [
    'draft',
    /^(draft|borrador|brouillon|rascunho|unpublished|private|privad[oa]|no|false|falso|0)$/,
  ],
  ['review', /^((in )?review|(en )?revision)$/],
  ['withdrawn', /^(withdrawn|retirad[oa])$/],
] as const;

export type RowStatus = (typeof WORDS)[number][0];

export function statusNamed(text: string): RowStatus | undefined {
  const word = comparable(text);
  return WORDS.find(([, pattern]) => pattern.test(word))?.[0];
}

/** A status that is not understood makes a draft: that can be undone, and publishing cannot. */
export function readStatus(cells: Cells, warn: Warn): RowStatus | undefined {
  const text = cells.text('status');
  // A column called just "Estado" may as well tell the state of the paper.
  if (!text) return statusNamed(cells.text('looseStatus'));
  const status = statusNamed(text);
  if (!status) warn(cells.about('status', 'importer.xml.unknownStatus', text));
  if (status && status !== 'draft') return status;
  const finer = statusNamed(cells.text('draftStatus'));
  return finer && finer !== 'published' ? finer : 'draft';
}
