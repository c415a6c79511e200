import { dublinCoreReader } from './dc/read.js';
import { dublinCore } from './dc/write.js';
import { eadReader } from './ead/read.js';
import { eadFindingAid, eadUnit } from './ead/write.js';
import type { Reader, ServedFormat } from './format.js';

export const READERS: readonly Reader[] = [eadReader, dublinCoreReader];

export const SERVED_FORMATS: readonly ServedFormat[] = [dublinCore, eadUnit, eadFindingAid];

export function servedFormat(prefix: string): ServedFormat | undefined {
  return SERVED_FORMATS.find((format) => format.prefix === prefix);
}
