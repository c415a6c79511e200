import { statfs } from 'node:fs/promises';
import { UserError } from '../user-error.js';
import type { Layout } from './layout.js';

const shownLines = 8;
const fullBytes = 1024 * 1024;
/** PostgreSQL crashes when it has no room for one more file of its write-ahead log. */
const logFileBytes = 16 * 1024 * 1024;
const noSpace = /No space left on device|Check free disk space/;

async function freeBytes(layout: Layout): Promise<number> {
  const { bavail, bsize } = await statfs(layout.home);
  return bavail * bsize;
}

/** An error in PostgreSQL's own last words. On a full disk it cannot log any, so we look too. */
export async function failure(layout: Layout, action: string, output: string): Promise<UserError> {
  const opening = `The embedded PostgreSQL could not ${action} in ${layout.home}`;
  if (noSpace.test(output) || (await freeBytes(layout)) < fullBytes) {
    return new UserError(`${opening}: the disk is full.`);
  }
  const lines = output.trim().split(/\r?\n/).slice(-shownLines);
  return new UserError(`${opening}:\n${lines.map((line) => `  ${line}`).join('\n')}`);
}

/** A command under which PostgreSQL crashed for lack of room has seen only a lost connection. */
export async function spaceWarning(layout: Layout): Promise<string | undefined> {
  if ((await freeBytes(layout).catch(() => Infinity)) > logFileBytes) return undefined;
  return `The disk that holds ${layout.dataFolder} has too little room left for the database.`;
}
