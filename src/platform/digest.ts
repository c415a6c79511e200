import { hash } from 'node:crypto';

/** 96 bits of SHA-256 over values as JSON: enough to tell whether something changed. */
export function digest(...values: unknown[]): string {
  return digestOfText('', ...values);
}

/** The same, sparing a long text its turn as JSON. */
export function digestOfText(text: string, ...values: unknown[]): string {
  return hash('sha256', JSON.stringify(values) + text, 'base64url').slice(0, 16);
}
