import { hash, randomBytes } from 'node:crypto';

/** 192 random bits, safe in a URL and a cookie. */
export function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

/** What is stored of a secret. A random one needs no salt and no slow hash. */
export function hashSecret(secret: string): string {
  return hash('sha256', secret);
}
