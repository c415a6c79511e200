import { shorten } from './lexemes.js';

const ORDER_KEY_LENGTH = 80;

/** Each number follows a letter for its length, so that 9 sorts before 10. */
export function orderKey(folded: string): string | undefined {
  const key = folded.replace(
    /0*(\d+)/g,
    (_, digits: string) => `0${Math.min(digits.length, 35).toString(36)}${digits}`,
  );
  return shorten(key, ORDER_KEY_LENGTH) || undefined;
}
