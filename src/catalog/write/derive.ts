import { tidyDescription } from '../../description/tidy.js';
import { faultIn } from '../../description/validate.js';
import { SERVED_FORMATS } from '../../formats/served.js';
import { digest, digestOfText } from '../../platform/digest.js';
import type { Lineage } from '../lineage.js';
import { INDEX_VERSION } from '../search/entry.js';
import type { Unit } from '../unit.js';

/** Names the rules by which records and search entries are derived from units. */
export const DERIVATION = digest(
  INDEX_VERSION,
  SERVED_FORMATS.map(({ prefix, version }) => [prefix, version]),
);

export class InvalidDescriptionError extends Error {}

/** A unit with all that follows from its place in the tree. */
export interface DerivedUnit extends Unit {
  lineage: Lineage;
  /** Its description, as it is stored. */
  json: string;
  ownDigest: string;
  derivedDigest: string;
}

export function checked(unit: Unit): Unit {
  const description = tidyDescription(unit.description);
  const internal = unit.internal ? tidyDescription(unit.internal) : null;
  const fault = faultIn(description) ?? (internal && faultIn(internal));
  if (fault) throw new InvalidDescriptionError(`In "${description.title ?? unit.id}", ${fault}`);
  const { id, parentId, position, status, sourceId } = unit;
  return { id, parentId, position, status, sourceId, description, internal };
}

export function derive(unit: Unit, lineage: Lineage): DerivedUnit {
  const { parentId, position, status, sourceId, description, internal } = unit;
  const json = JSON.stringify(description);
  const ownDigest = digestOfText(json, parentId, position, status, sourceId, internal);
  const derivedDigest = digest(ownDigest, lineage.digest, DERIVATION);
  return { lineage, json, ownDigest, derivedDigest, ...unit };
}
