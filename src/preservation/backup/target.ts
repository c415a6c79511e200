import { type FileHandle, open, realpath, rm, stat } from 'node:fs/promises';
import { ifPresent, moveFile } from '../../platform/files/disk.js';
import { isDatabaseAway } from '../../platform/outage.js';
import { errorCode, isFileError } from '../../platform/system-error.js';
import { UserError } from '../../platform/user-error.js';

const CAUSES: Record<string, string> = {
  ENOSPC: 'its disk is full',
  EDQUOT: 'its disk is full',
  EFBIG: 'its disk does not take a file so large',
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'you may not write in its folder',
  EPERM: 'you may not write in its folder',
  EROFS: 'its disk is read-only',
};

/**
 * Writes a file that only its owner can read, and gives it its name once all of it is on disk.
 * Until then it is FILE.partial, which the next attempt replaces if this one is killed.
 * One that `write` calls incomplete goes beside an earlier file, which may hold what it lacks.
 * Returns where it went.
 */
export async function writeWhole(
  file: string,
  write: (handle: FileHandle) => Promise<{ isComplete: boolean }>,
): Promise<string> {
  const refuse = (cause: string): UserError =>
    new UserError(`The backup cannot be written to ${file}: ${cause}.`);
  function explain(error: unknown): never {
    const cause = CAUSES[errorCode(error) ?? ''];
    throw cause && !isDatabaseAway(error) ? refuse(cause) : error;
  }

  const existing = await ifPresent(stat(file)).catch(explain);
  if (existing?.isDirectory()) throw refuse('that is a folder, so name a file in it');
  if (existing && !existing.isFile()) throw refuse('that is not an ordinary file');
  const target = existing ? await realpath(file) : file;
  const partial = `${target}.partial`;

  await ifPresent(rm(partial)).catch(explain);
  const handle = await open(partial, 'wx', 0o600).catch(explain);
  try {
    const { isComplete } = await write(handle).finally(() => handle.close());
    const beside = existing && !isComplete ? `${target}.incomplete` : undefined;
    await moveFile(partial, beside ?? target);
    return beside ?? file;
  } catch (error) {
    await rm(partial, { force: true });
    // One that has a path says enough, and may be about a file that was being read.
    throw isFileError(error) ? error : explain(error);
  }
}
