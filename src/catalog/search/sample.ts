import { hash } from 'node:crypto';
import { tag } from './lexemes.js';

/** One unit in each so many belongs to a fixed random sample, from which broad counts are made. */
export const SAMPLE_RATES = [4, 16, 64, 256];
export const SPARSEST_RATE = Math.max(...SAMPLE_RATES);

export function sampleTag(rate: number): string {
  return tag('sample', rate);
}

export function sampleTagsOf(id: string): string[] {
  const lot = parseInt(hash('sha256', id).slice(0, 4), 16);
  return SAMPLE_RATES.filter((rate) => lot % rate === 0).map(sampleTag);
}
