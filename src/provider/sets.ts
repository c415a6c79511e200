import { LEVEL_SET } from '../catalog/archive-id.js';
import type { RecordFilter, StoredRecord } from '../catalog/records.js';

/* Two hierarchies: ARCHIVE and ARCHIVE:FONDS follow the classification; level:LEVEL cuts across it. */

export function fondsSpec(archive: string, fonds: string): string {
  return `${archive}:${fonds}`;
}

export function levelSpec(level: string): string {
  return `${LEVEL_SET}:${level}`;
}

export function setSpecsOf({ archiveSet, fondsSet, levelSet }: StoredRecord): string[] {
  const fonds = fondsSpec(archiveSet, fondsSet);
  return levelSet === null ? [fonds] : [fonds, levelSpec(levelSet)];
}

export function setFilter(setSpec: string): RecordFilter['set'] {
  const [top, ...below] = setSpec.split(':');
  const rest = below.length > 0 ? below.join(':') : undefined;
  return top === LEVEL_SET ? { level: rest ?? true } : { archive: top, fonds: rest };
}
