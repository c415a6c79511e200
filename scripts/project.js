import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

export function inProject(...names) {
  return path.join(root, ...names);
}

/** Ends the script with a sentence instead of a stack trace. */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
