import { closeSync, openSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import locks from 'fs-native-extensions';
import { errorCode } from '../system-error.js';

/**
 * A lock that the operating system keeps on an open file. It ends with the last process that has
 * the file open, however that process ends, so it is never stale and no process id is trusted.
 */
export interface Lock {
  descriptor: number;
  close(): void;
}

type Mode = 'exclusive' | 'shared';

const retryMs = 20;

export function tryLock(file: string, mode: Mode = 'exclusive'): Lock | undefined {
  const descriptor = openSync(file, 'a+', 0o600);
  try {
    if (locks.tryLock(descriptor, { shared: mode === 'shared' })) {
      return { descriptor, close: () => closeSync(descriptor) };
    }
  } catch (error) {
    // Windows reports a lock that is taken as an error.
    if (errorCode(error) !== 'EBUSY') {
      closeSync(descriptor);
      throw Object.assign(new Error(`${file} cannot be locked (${String(error)})`), {
        syscall: 'lock',
        path: file,
      });
    }
  }
  closeSync(descriptor);
  return undefined;
}

export function isLocked(file: string): boolean {
  const lock = tryLock(file);
  lock?.close();
  return lock === undefined;
}

export async function waitForLock(file: string, mode: Mode = 'exclusive'): Promise<Lock> {
  for (;;) {
    const lock = tryLock(file, mode);
    if (lock) return lock;
    await sleep(retryMs);
  }
}
