import { dublinCore } from './dc/write.js';
import { eadFindingAid, eadUnit } from './ead/write.js';
import type { ServedFormat } from './format.js';

export const SERVED_FORMATS: readonly ServedFormat[] = [dublinCore, eadUnit, eadFindingAid];

export function servedFormat(prefix: string): ServedFormat | undefined {
  return SERVED_FORMATS.find((format) => format.prefix === prefix);
}
