import { Refusal } from '../platform/refusal.js';
import type { Role, User } from './users.js';

type Limited = Pick<User, 'role' | 'archiveIds'>;

export function isStaff({ role }: Pick<User, 'role'>): boolean {
  return role !== 'researcher';
}

/**
 * Whether a user's limits let them work in an archive. Their role says what they may do there.
 * What belongs to no archive is only for staff without limits.
 */
export function mayWorkIn(
  user: Limited | undefined,
  archiveId: string | null | undefined,
): boolean {
  if (!user || !isStaff(user)) return false;
  if (user.role === 'administrator' || user.archiveIds === null) return true;
  return user.archiveIds.some((id) => id === archiveId);
}

/** Limits on another role are refused: to drop them would give more than was meant. */
export function checkedLimits(archiveIds: string[] | null, role: Role): string[] | null {
  if (archiveIds === null) return null;
  if (role !== 'archivist' && role !== 'describer') throw new Refusal('accounts.limitsOnRole');
  return [...new Set(archiveIds)].sort();
}
