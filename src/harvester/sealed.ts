import { createCipheriv, createDecipheriv, hash, randomBytes } from 'node:crypto';
import { newSecret } from '../platform/secrets.js';
import { settleSetting } from '../platform/settings.js';
import type { Db } from '../platform/sql.js';
import type { Credentials } from './address.js';

/*
 * A source's form has two steps, and its credentials must get from the first to the second without
 * being shown. They travel encrypted, and open only for the host that they were given for.
 */

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;

async function keyFor(db: Db, url: string): Promise<Buffer> {
  const secret = await settleSetting(db, 'sealingKey', newSecret());
  return hash('sha256', `${secret} ${new URL(url).host}`, 'buffer');
}

export async function seal(db: Db, url: string, { basic, apiKey }: Credentials): Promise<string> {
  if (!basic && !apiKey) return '';
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, await keyFor(db, url), nonce);
  const fields = new URLSearchParams({ ...basic, ...(apiKey && { apiKey }) });
  const body = Buffer.concat([cipher.update(fields.toString()), cipher.final()]);
  return [nonce, cipher.getAuthTag(), body].map((part) => part.toString('base64url')).join('.');
}

/** Gives none if they were sealed for another host, or not by us. */
export async function unseal(db: Db, url: string, sealed: string): Promise<Credentials> {
  const [nonce, tag, body] = sealed.split('.').map((part) => Buffer.from(part, 'base64url'));
  if (!nonce || !tag || !body) return {};
  const key = await keyFor(db, url);
  try {
    const decipher = createDecipheriv(CIPHER, key, nonce, { authTagLength: 16 }).setAuthTag(tag);
    const plain = Buffer.concat([decipher.update(body), decipher.final()]).toString();
    const { user, password = '', apiKey } = Object.fromEntries(new URLSearchParams(plain));
    return { basic: user === undefined ? undefined : { user, password }, apiKey };
  } catch {
    return {};
  }
}
