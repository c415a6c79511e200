import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { Refusal } from '../platform/refusal.js';

export const SHORTEST_PASSWORD = 10;

/** One of OWASP's scrypt settings, chosen for its 16 MB: a small server may check several at once. */
const COST = { N: 2 ** 14, r: 8, p: 5 };
const KEY_BYTES = 32;

function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, cost, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export function checkedPassword(password: string): string {
  if (password.length >= SHORTEST_PASSWORD) return password;
  throw new Refusal('accounts.shortPassword', { length: SHORTEST_PASSWORD });
}

/** The result names its own cost, so that the cost can be raised for later passwords. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(checkedPassword(password), salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64'), key.toString('base64')].join(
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
