import type { XmlElement } from '../../xml/element.js';

export const EAD_NAMESPACE = 'urn:isbn:1-931666-22-9';

/* Values of `type` (`localtype` in EAD3) that give a section a meaning of its own. */

/** Ours: on `relatedmaterial`, the OAI identifier of the unit's parent. */
export const PARENT_TYPE = 'parentUnit';
/** Ours: on `odd`, a key that sorts the unit among its siblings, byte by byte. */
export const POSITION_TYPE = 'siblingOrder';
export const PLACE_TYPES = new Set([PARENT_TYPE, POSITION_TYPE]);

/** Ours: on `processinfo`, 3.7.2, which EAD allows only in the header. */
export const RULES_TYPE = 'rules';

/** Ours: on `unitid`, an `eadid` that is internal while the rest of the header is not. */
export const FINDING_AID_TYPE = 'findingAidId';

/** AtoM's: on `odd`, "draft" or "published". */
export const STATUS_TYPE = 'publicationStatus';
export const ATOM_CONTROL_TYPES = new Set([
  'levelOfDetail',
  'statusDescription',
  'descriptionIdentifier',
  'institutionIdentifier',
]);

/** Ours: as `encodinganalog`, marks a header value that we supplied and no archivist wrote. */
export const SUPPLIED = 'legajo';

export function typeOf(element: XmlElement): string {
  return element.attributes.type ?? element.attributes.localtype ?? '';
}
