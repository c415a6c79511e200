import { Refusal } from '../platform/refusal.js';
import type { Values } from '../platform/wording.js';

/** Ends a request with an error page, or with JSON under `/api`. */
export class HttpError extends Refusal {
  constructor(
    readonly status: number,
    key = `errors.${status}.text`,
    values?: Values,
  ) {
    super(key, values);
  }
}

/** The value, or a 404 if there is none. */
export function found<T>(value: T | undefined): T {
  if (value === undefined) throw new HttpError(404);
  return value;
}
