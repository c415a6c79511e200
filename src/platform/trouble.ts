import { isDatabaseAway } from './outage.js';
import { errorCode, errorMessage, errorPath } from './system-error.js';
import { UserError } from './user-error.js';
import { inEnglish, type Message } from './wording.js';

/** PostgreSQL manual, appendix A. */
const DATABASE_FULL = '53100';

export function isDiskFull(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', DATABASE_FULL].includes(errorCode(error) ?? '');
}

export function isAccessDenied(error: unknown): boolean {
  const isDenied = ['EACCES', 'EPERM', 'EROFS'].includes(errorCode(error) ?? '');
  return isDenied && errorPath(error) !== undefined;
}

/**
 * A failure of the machine, for which neither the input nor the code is to blame. Whoever runs the
 * machine needs a sentence about it, and no stack trace.
 */
export function troubleIn(error: unknown): Message | undefined {
  const values = { cause: errorMessage(error), path: errorPath(error) };
  if (isDatabaseAway(error)) return { key: 'operation.databaseAway', values };
  if (errorCode(error) === DATABASE_FULL) return { key: 'operation.databaseFull', values };
  if (isDiskFull(error)) return { key: `operation.${values.path ? 'fullAt' : 'full'}`, values };
  return isAccessDenied(error) ? { key: 'operation.denied', values } : undefined;
}

export function describeTrouble(error: unknown): string | undefined {
  const trouble = troubleIn(error);
  return trouble && inEnglish(trouble);
}

/** The last words of a command. */
export function describeFailure(error: unknown): string {
  if (error instanceof UserError) return error.message;
  return describeTrouble(error) ?? `Legajo stopped: ${errorMessage(error)}`;
}
