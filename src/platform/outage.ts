import { Socket } from 'node:net';
import { types } from 'node:util';
import { errorCode } from './system-error.js';

/** Shutting down, crashed, starting, full, or a broken connection: PostgreSQL manual, appendix A. */
const CODES = /^(57P0[123]|53300|0800\d)$/;

/** The driver and the pool give these no code. */
const MESSAGES = /^Connection terminated|is not queryable$|^timeout expired$/;

const socketErrors = new WeakSet<Error>();

/** A socket for the driver. Its errors would otherwise look like those of a mail or web server. */
export function databaseSocket(): Socket {
  return new Socket().on('error', (error) => socketErrors.add(error));
}

/** Whether the database was out of reach, in which case the same work may succeed later. */
export function isDatabaseAway(error: unknown): boolean {
  if (!types.isNativeError(error)) return false;
  return (
    socketErrors.has(error) ||
    // Under TLS the driver has a second socket, whose errors reach only the query in hand.
    ('statement' in error && 'syscall' in error) ||
    CODES.test(errorCode(error) ?? '') ||
    MESSAGES.test(error.message) ||
    error.name === 'KnexTimeoutError' ||
    isDatabaseAway(error.cause)
  );
}
