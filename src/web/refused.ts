import { Refusal } from '../platform/refusal.js';
import type { Visit } from './visit.js';

/** The reason for a refusal in the visitor's language, to show beside the form. Other errors go on. */
export function reasonFor({ t }: Visit, error: unknown): string {
  if (!(error instanceof Refusal)) throw error;
  return t(error.key, error.values);
}
