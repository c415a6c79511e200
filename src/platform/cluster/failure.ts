import { statfs } from 'node:fs/promises';
import { UserError } from '../user-error.js';
import type { Layout } from './layout.js';

const shownLines = 8;
const nearlyFullBytes = 1024 * 1024;

/** An error in PostgreSQL's own last words. On a full disk it cannot log any, so we look too. */
export async function failure(layout: Layout, action: string, output: string): Promise<UserError> {
  const lines = output.trim().split(/\r?\n/).slice(-shownLines);
  const { bavail, bsize } = await statfs(layout.home);
  if (bavail * bsize < nearlyFullBytes) lines.push('The disk is full.');
  const cause = lines.map((line) => `  ${line}`).join('\n');
  return new UserError(`The embedded PostgreSQL could not ${action} in ${layout.home}:\n${cause}`);
}
