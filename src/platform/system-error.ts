import { types } from 'node:util';

/** The code of an error from the operating system (`EACCES`) or from PostgreSQL (`28P01`). */
export function errorCode(error: unknown): string | undefined {
  if (!types.isNativeError(error) || !('code' in error)) return undefined;
  return typeof error.code === 'string' ? error.code : undefined;
}

/** The most specific message in an error. Network errors hide theirs in a cause or a list. */
export function errorMessage(error: unknown): string {
  if (!types.isNativeError(error)) return String(error);
  if ('errors' in error && Array.isArray(error.errors)) return errorMessage(error.errors[0]);
  return types.isNativeError(error.cause) ? errorMessage(error.cause) : error.message;
}

/** The file that an error from the operating system is about. A failed `write` names none. */
export function errorPath(error: unknown): string | undefined {
  if (!types.isNativeError(error) || !('syscall' in error && 'path' in error)) return undefined;
  return String(error.path);
}

export function isFileError(error: unknown): boolean {
  return errorPath(error) !== undefined;
}
