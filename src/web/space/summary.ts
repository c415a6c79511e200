import type { Criterion } from '../../catalog/search/criteria.js';
import { labelOf, type Reader } from '../catalog/search/filters.js';

/** A search in words. It is never stored, since it may name a fonds that is later withdrawn. */
export async function summaryOf(reader: Reader, criteria: Criterion[]): Promise<string> {
  const labels = [];
  for (const criterion of criteria) labels.push(await labelOf(reader, criterion));
  return labels.join(' · ') || reader.t('space.searches.everything');
}
