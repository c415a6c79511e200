import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { buildConnector } from 'undici';
import { Refusal } from './refusal.js';

/** Whether an IP address is an ordinary one of the internet: not loopback, private or reserved. */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  if (parsed.kind() === 'ipv4') return parsed.range() === 'unicast';
  const bytes = parsed.toByteArray();
  // A network without IPv4 reaches it through NAT64, with the address in the last four bytes.
  if (parsed.range() === 'rfc6052') return isPublicAddress(bytes.slice(-4).join('.'));
  return parsed.range() === 'unicast' && parsed.match(ipaddr.parseCIDR('2000::/3'));
}

/** Judges the very addresses that the socket will use, so a name cannot change in between. */
const lookupPublic: LookupFunction = (host, options, callback) => {
  lookup(host, { ...options, all: true }, (error, found) => {
    if (error) return callback(error, []);
    const usable = found.filter(({ address }) => isPublicAddress(address));
    const [first] = usable;
    if (!first) callback(new Refusal('problems.privateAddress', { host }), []);
    else if (options.all) callback(null, usable);
    else callback(null, first.address, first.family);
  });
};

/** Opens connections to public addresses only, but for the hosts that `allowPrivate` covers. */
export function guardedConnector(
  allowPrivate: boolean | string,
  timeout: number,
): buildConnector.connector {
  const connectAnywhere = buildConnector({ timeout });
  if (allowPrivate === true) return connectAnywhere;
  const connectPublic = buildConnector({ timeout, lookup: lookupPublic });
  const chosen = allowPrivate && unbracketed(new URL(allowPrivate).hostname);

  return (options, callback) => {
    const host = unbracketed(options.hostname);
    if (host === chosen) return connectAnywhere(options, callback);
    // A host that is an address already is never looked up.
    if (!isIP(host) || isPublicAddress(host)) return connectPublic(options, callback);
    process.nextTick(callback, new Refusal('problems.privateAddress', { host }), null);
  };
}

function unbracketed(hostname: string): string {
  return hostname.replace(/^\[|\]$/g, '');
}
