import ipaddr from 'ipaddr.js';
import { type RateLimit, takeAttempt } from '../platform/rate-limit.js';
import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';

const MOST_FOR_ONE_EMAIL = 3;

export class TooManyAttempts extends Refusal {
  constructor(key: string, { most, minutes }: RateLimit) {
    super(key, { most, minutes });
  }
}

/** What counts as one client. With IPv6, a household has a whole /64 to choose from. */
export function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address;
  return ipaddr.process(address).toByteArray().slice(0, 8).join('.');
}

/** Counts a stranger's request about an email address, whether or not that has an account. */
export async function limitRequests(
  { db, env, now }: Services,
  kind: 'registration' | 'reset',
  { email, address }: { email: string; address: string },
): Promise<void> {
  const limits: Record<string, RateLimit> = {
    'accounts.tooManyRequests': {
      key: [kind, 'network', networkOf(address)],
      most: env.limits.accountRequests,
      minutes: 60,
    },
    'accounts.tooManyForEmail': {
      key: [kind, 'email', email],
      most: MOST_FOR_ONE_EMAIL,
      minutes: 60,
    },
  };
  for (const [refusal, limit] of Object.entries(limits)) {
    if (!(await takeAttempt(db, limit, now()))) throw new TooManyAttempts(refusal, limit);
  }
}
