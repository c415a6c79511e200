import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { Refusal } from '../platform/refusal.js';

export const SHORTEST_PASSWORD = 10;

/** One of OWASP's scrypt settings, chosen because a small server can spare its 16 MB. */
const COST = { N: 2 ** 14, r: 8, p: 5 };
const KEY_BYTES = 32;

let lastInLine: Promise<unknown> = Promise.resolve();

/**
 * One at a time. Node's four threads also read files, compress pages and open database connections,
 * and a burst of logins would otherwise make all of those wait behind it.
 */
function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  const work = (): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      scrypt(password.normalize('NFKC'), salt, KEY_BYTES, cost, (error, key) =>
        error ? reject(error) : resolve(key),
      );
    });
  const key = lastInLine.then(work, work);
  lastInLine = key;
  return key;
}

export function checkedPassword(password: string): string {
  if (password.length >= SHORTEST_PASSWORD) return password;
  throw new Refusal('accounts.shortPassword', { length: SHORTEST_PASSWORD });
}

/** The result names its own cost, so that the cost can be raised for later passwords. */
export async function hashPassword(password: string, cost = COST): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(checkedPassword(password), salt, cost);
  return ['scrypt', cost.N, cost.r, cost.p, salt.toString('base64'), key.toString('base64')].join(
    '$',
  );
}

/** Takes as long without a hash as with one, so that timing does not tell who has an account. */
export async function verifyPassword(
  password: string,
  stored: string | undefined,
): Promise<boolean> {
  const [, N = COST.N, r = COST.r, p = COST.p, salt = '', key = ''] = stored?.split('$') ?? [];
  const expected = Buffer.from(key, 'base64');
  const actual = await derive(password, Buffer.from(salt, 'base64'), {
    N: Number(N),
    r: Number(r),
    p: Number(p),
  });
  return expected.length === actual.length && timingSafeEqual(expected, actual);
}
