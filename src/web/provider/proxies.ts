import type { Request } from 'express';
import type { Environment } from '../../platform/environment.js';
import { UserError } from '../../platform/user-error.js';
import { isWithin, parseClient, parseRange } from '../../provider/access/addresses.js';

/**
 * For Express's `trust proxy`. It reads `X-Forwarded-For` from the right and stops at the first
 * address that is not a trusted proxy, so what a client wrote there itself never counts.
 */
export function proxyTrust({ trustedProxies }: Environment): (address?: string) => boolean {
  const ranges = trustedProxies.filter(Boolean).map((text) => {
    const range = parseRange(text);
    if (range) return range;
    throw new UserError(
      `LEGAJO_TRUSTED_PROXIES has "${text}", but must list addresses or ranges, such as 127.0.0.1, ::1 or 10.0.0.0/8.`,
    );
  });
  return (address = '') => isWithin(address, ranges);
}

/** The address of the proxy that a request seems to have come through, if the setting lacks it. */
export function unnamedProxyOf(request: Request): string | undefined {
  const isUnnamed = request.get('X-Forwarded-For') && request.ips.length === 0;
  return isUnnamed ? parseClient(request.ip)?.toString() : undefined;
}
