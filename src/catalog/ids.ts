import { randomBytes } from 'node:crypto';
import { type Db, rows, type Sql } from '../platform/sql.js';

/** Crockford's base 32, which leaves out the letters that are misread in a citation. */
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';
const LENGTH = 12;

let next = randomBytes(8).readBigUInt64BE() >> 5n;

/**
 * A new id. Each process counts up from a random point among 2^59: ids from different processes
 * and installations do not meet, and those of one import lie together in the indexes.
 */
export function mintId(): string {
  const digits = (next++).toString(32).padStart(LENGTH, '0');
  return digits.replace(/./g, (digit) => ALPHABET.charAt(parseInt(digit, 32)));
}

/** Whether a text from outside could be an id, and so is worth looking up. */
export function isId(text: string): boolean {
  return /^[0-9a-z]{12}$/.test(text);
}

/** The column `id` of a query's rows. */
export async function listIds(db: Db, query: Sql): Promise<string[]> {
  return (await rows<{ id: string }>(db, query)).map(({ id }) => id);
}
