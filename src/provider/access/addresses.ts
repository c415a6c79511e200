import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** Inclusive, and of one family. */
export interface AddressRange {
  first: Address;
  last: Address;
}

/** Only the usual notations: ipaddr.js alone would take "10" and "010.0.0.1" too. */
function parseAddress(text: string): Address | undefined {
  const isUsual = ipaddr.IPv4.isValidFourPartDecimal(text) || ipaddr.IPv6.isValid(text);
  return isUsual ? ipaddr.process(text.replace(/%.*/, '')) : undefined;
}

/** Reads `192.0.2.7`, `192.0.2.0/24` or `192.0.2.10-192.0.2.20`, and the same in IPv6. */
export function parseRange(text: string): AddressRange | undefined {
  const [, start = '', mark, end = ''] = /^([^/-]+)(?:([/-])(.+))?$/.exec(text) ?? [];
  const first = parseAddress(start);
  if (!first) return undefined;
  if (mark === '/') return /^\d{1,3}$/.test(end) ? subnet(first, Number(end)) : undefined;
  const last = mark ? parseAddress(end) : first;
  return last && isInOrder(first, last) ? { first, last } : undefined;
}

function subnet(address: Address, bits: number): AddressRange | undefined {
  const bytes = address.toByteArray();
  if (bits > bytes.length * 8) return undefined;
  const hostBits = (index: number): number => 0xff >> Math.min(8, Math.max(0, bits - index * 8));
  return {
    first: ipaddr.fromByteArray(bytes.map((byte, index) => byte & ~hostBits(index))),
    last: ipaddr.fromByteArray(bytes.map((byte, index) => byte | hostBits(index))),
  };
}

function isInOrder(lower: Address, higher: Address): boolean {
  const bytes = (address: Address): Buffer => Buffer.from(address.toByteArray());
  return lower.kind() === higher.kind() && bytes(lower).compare(bytes(higher)) <= 0;
}

/** The address of a socket or of `X-Forwarded-For`, to which some proxies add the port. */
export function parseClient(text = ''): Address | undefined {
  return parseAddress(text.replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2'));
}

export function isWithin(text: string, ranges: AddressRange[]): boolean {
  const address = parseClient(text);
  if (!address) return false;
  return ranges.some(({ first, last }) => isInOrder(first, address) && isInOrder(address, last));
}

/** Whether a host could be reached from the Internet, as far as its name alone tells. */
export function isPublicHost(host: string): boolean {
  const address = parseClient(host);
  if (address) return address.range() === 'unicast';
  return host.includes('.') && !/\.(invalid|local|localhost|internal|lan|test)$/i.test(host);
}
