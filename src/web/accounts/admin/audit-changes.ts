import { archiveNamer } from '../../../accounts/archives.js';
import { isStaff } from '../../../accounts/limits.js';
import type { User } from '../../../accounts/users.js';
import type { Values } from '../../../platform/wording.js';
import type { Visit } from '../../visit.js';
import { audit } from '../audit.js';

/** A line for each thing that is different about an account. Without `before`, it is new. */
export async function auditChanges(
  visit: Visit,
  before: User | undefined,
  after: User,
): Promise<void> {
  // Someone who stops being staff is still named in the line that says so.
  const account = before && isStaff(before) && !isStaff(after) ? before : after;
  const note = (action: string, details?: Values): Promise<void> =>
    audit(visit, `audit.accounts.${action}`, { account }, details);

  if (!before) {
    await note(`invited.${after.role}`);
  } else {
    if (before.email !== after.email) await note('readdressed');
    if (before.name !== after.name || before.locale !== after.locale) await note('renamed');
    if (before.role !== after.role) await note(`role.${after.role}`);
  }

  if (before?.archiveIds?.join() === after.archiveIds?.join() || !isStaff(after)) return;
  const archives = (await archiveNamer(visit.site.db, [after]))(after);
  await note(archives ? 'limited' : 'unlimited', { archives });
}
