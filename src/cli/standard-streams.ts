import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { Writable } from 'node:stream';
import { errorCode, errorMessage } from '../platform/system-error.js';
import { isDiskFull } from '../platform/trouble.js';

const STANDARD_OUTPUT = 1;

/** Node's own stream for a file overlooks a write that a full disk cuts short. */
function wholeWrites(): Writable {
  return new Writable({
    write(chunk: Buffer, _, done) {
      try {
        writeFileSync(STANDARD_OUTPUT, chunk);
        done();
      } catch (error) {
        done(error instanceof Error ? error : new Error(String(error)));
      }
    },
  });
}

/** Standard output. If it fails, the work goes on, and the command says so and exits with 1. */
export const results: Writable = process.stdout instanceof Socket ? process.stdout : wholeWrites();

/** Standard error. A log that cannot be written is no reason to stop. */
export const messages = process.stderr.on('error', () => undefined);

let hasFailed = false;

export function haveResultsFailed(): boolean {
  return hasFailed;
}

results.on('error', (error) => {
  // With EPIPE, a reader such as `head` has had enough.
  if (!hasFailed && errorCode(error) !== 'EPIPE') {
    const cause = isDiskFull(error) ? 'its disk is full' : errorMessage(error);
    messages.write(`Standard output is incomplete: ${cause}.\n`);
    process.exitCode = 1;
  }
  hasFailed = true;
});
