import { listSets, type OfferedSet } from '../../harvester/client/client.js';
import { type Offer, probe, type Target, withEndpoint } from '../../harvester/endpoint.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';

/** Someone is waiting at the form. */
const PATIENCE_SECONDS = 30;
export const MOST_SETS = 5000;

export async function lookUpOffer(services: Services, target: Target): Promise<Offer> {
  const signal = AbortSignal.timeout(PATIENCE_SECONDS * 1000);
  try {
    return await withEndpoint(services, target, { retries: 0, signal }, (to) => probe(to, target));
  } catch (error) {
    if (!signal.aborted) throw error;
    throw new Refusal('problems.tooSlow', { url: target.url, seconds: PATIENCE_SECONDS });
  }
}

/** Undefined if they cannot be had: the repository may still be harvested whole. */
export async function lookUpSets(
  services: Services,
  target: Target,
): Promise<OfferedSet[] | undefined> {
  const signal = AbortSignal.timeout(PATIENCE_SECONDS * 1000);
  try {
    return await withEndpoint(services, target, { retries: 0, signal }, (to) =>
      listSets(to, MOST_SETS),
    );
  } catch (error) {
    if (error instanceof Refusal || signal.aborted) return undefined;
    throw error;
  }
}
