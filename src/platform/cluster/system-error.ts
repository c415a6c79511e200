import { types } from 'node:util';

/** The code of an error from the operating system (`EACCES`) or from PostgreSQL (`28P01`). */
export function errorCode(error: unknown): string | undefined {
  if (!types.isNativeError(error) || !('code' in error)) return undefined;
  return typeof error.code === 'string' ? error.code : undefined;
}

export function errorMessage(error: unknown): string {
  return types.isNativeError(error) ? error.message : String(error);
}

export function isFileError(error: unknown): boolean {
  return types.isNativeError(error) && 'syscall' in error && 'path' in error;
}
