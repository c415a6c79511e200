import { dublinCore } from './dc/write.js';
import { eadFindingAid, eadUnit } from './ead/write.js';
import { ead3FindingAid } from './ead/write-ead3.js';
import type { ServedFormat } from './format.js';
import { mods } from './mods/write.js';

export const SERVED_FORMATS: readonly ServedFormat[] = [
  dublinCore,
  eadUnit,
  mods,
  eadFindingAid,
  ead3FindingAid,
];

export function servedFormat(prefix: string): ServedFormat | undefined {
  return SERVED_FORMATS.find((format) => format.prefix === prefix);
}
