import { createHash } from 'node:crypto';

export type Bytes = AsyncIterable<Buffer> | Iterable<Buffer>;

const BASE_32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const HEX_LENGTHS = new Map(Object.entries({ md5: 32, sha1: 40, sha256: 64, sha512: 128 }));

/** As WARC labels it: `sha256:` and hexadecimal digits. */
export async function digestOf(bytes: Bytes, algorithm = 'sha256'): Promise<string> {
  const hash = createHash(algorithm);
  for await (const chunk of bytes) hash.update(chunk);
  return `${algorithm}:${hash.digest('hex')}`;
}

/** Another tool's digest, often in base 32, as `digestOf` would write it. */
export function readDigest(labelled = ''): { algorithm: string; digest: string } | undefined {
  const [, label = '', value = ''] = /^([\w-]+):([a-z\d]+)=*$/i.exec(labelled) ?? [];
  const algorithm = label.toLowerCase().replace('-', '');
  const length = HEX_LENGTHS.get(algorithm);
  const hex = value.length === length ? value.toLowerCase() : fromBase32(value.toUpperCase());
  return hex.length === length ? { algorithm, digest: `${algorithm}:${hex}` } : undefined;
}

function fromBase32(text: string): string {
  if (!/^[A-Z2-7]+$/.test(text)) return '';
  const bits = text.replace(/./g, (digit) => BASE_32.indexOf(digit).toString(2).padStart(5, '0'));
  return Buffer.from((bits.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2))).toString('hex');
}
