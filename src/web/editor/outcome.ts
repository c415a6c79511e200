import type { Heading } from '../../catalog/browse.js';
import { Forbidden, Missing } from '../../catalog/edit/editor.js';
import type { Values } from '../../platform/wording.js';
import { audit } from '../accounts/audit.js';
import { reasonFor } from '../refused.js';
import type { Visit } from '../visit.js';
import { wordingHelpers } from '../wording.js';
import { unitPath } from './paths.js';

/** Writes in the audit log what was done to a unit. */
export function auditUnit(
  visit: Visit,
  action: string,
  unit: Heading,
  details?: Values,
): Promise<void> {
  const name = wordingHelpers(visit).titleOf(unit);
  return audit(visit, action, { name, path: unitPath(unit.id) }, details);
}

/** Why something was refused that another try could put right. Other errors go on. */
export function passingReason(visit: Visit, error: unknown): string {
  if (error instanceof Forbidden || error instanceof Missing) throw error;
  return reasonFor(visit, error);
}

export function statusFor(refusal: unknown): number {
  if (refusal instanceof Forbidden) return 403;
  return refusal instanceof Missing ? 404 : 400;
}
