import { tidyDescription } from '../description/tidy.js';
import type { WalkedUnit } from './walk.js';

/** A description as the API and the JSON Lines export give it. Its first five keys are always there. */
export function unitJson(unit: WalkedUnit): Record<string, unknown> {
  const description = tidyDescription(unit.description);
  return {
    id: unit.id,
    parentId: unit.parentId,
    referenceCode: null,
    title: null,
    level: null,
    ...description,
    archive: description.archive ?? unit.archiveName ?? undefined,
    archiveId: unit.archiveId ?? undefined,
    status: unit.status,
    position: unit.position,
    sourceId: unit.sourceId ?? undefined,
    internal: unit.internal ?? undefined,
  };
}
