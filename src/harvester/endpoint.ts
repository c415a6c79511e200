import { tidyLine } from '../description/text.js';
import { createHttpClient, mayReceiveCredentials, PassingFault } from '../platform/http.js';
import type { Witness } from '../platform/http-exchange.js';
import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import type { Credentials } from './address.js';
import { contactAddresses } from './alerts.js';
import type { Endpoint } from './client/ask.js';
import { identify, listMetadataFormats } from './client/client.js';
import { type RankedFormat, rankFormats } from './client/formats.js';

const DEFAULT_RETRIES = 5;

/** Where a repository is, and what it takes to get in. */
export interface Target {
  url: string;
  credentials: Credentials;
  /** Its host may be on a private network. */
  isTrusted: boolean;
}

export type Patience = Partial<Pick<Endpoint, 'retries' | 'signal' | 'onRetry' | 'wait'>> & {
  witness?: Witness;
};

export async function withEndpoint<T>(
  { db, env }: Services,
  { url, credentials, isTrusted }: Target,
  { retries = DEFAULT_RETRIES, signal, onRetry, wait, witness }: Patience,
  work: (endpoint: Endpoint) => Promise<T>,
): Promise<T> {
  const { origin } = new URL(url);
  const [from] = await contactAddresses(db);
  const http = createHttpClient({
    mostBytes: env.limits.fileBytes,
    timeoutSeconds: env.httpTimeoutSeconds,
    allowPrivate: env.allowPrivateAddresses || (isTrusted && origin),
    credentials: { ...credentials, origin },
    from,
    signal,
    witness,
  });
  try {
    return await work({ url, http, retries, signal, onRetry, wait });
  } finally {
    await http.close();
  }
}

export interface Offer {
  /** Where it really is. */
  url: string;
  name: string;
  /** Those that can be read come first, the richest at the head. */
  formats: RankedFormat[];
  /** It does not list its formats, so it may have any. */
  isUnlisted: boolean;
}

const LONGEST_NAME = 300;
/** Every repository must have it (3.4). */
const REQUIRED_FORMAT = { prefix: 'oai_dc', isReadable: true };

/** Asks a repository what it is called and which formats it has. */
export async function probe(endpoint: Endpoint, target: Target): Promise<Offer> {
  const { name, baseUrl } = await identify(endpoint);
  const listed = await listMetadataFormats(endpoint).catch((error: unknown) => {
    // A fault that may pass must not settle a source on a poorer format for good.
    if (!(error instanceof Refusal) || mayPass(error)) throw error;
    return [];
  });
  const isUnlisted = listed.length === 0;
  return {
    url: mayMoveTo(baseUrl, target) ? baseUrl : target.url,
    name: tidyLine(name.slice(0, LONGEST_NAME)) || new URL(target.url).host,
    formats: isUnlisted ? [REQUIRED_FORMAT] : rankFormats(listed),
    isUnlisted,
  };
}

function mayPass(fault: Refusal): boolean {
  return fault instanceof PassingFault || fault.key === 'problems.longWait';
}

/** A redirect does not hand credentials or the operator's trust to another server for good. */
function mayMoveTo(url: string, { url: given, credentials, isTrusted }: Target): boolean {
  const isPrivileged = isTrusted || Boolean(credentials.basic ?? credentials.apiKey);
  return !isPrivileged || mayReceiveCredentials(new URL(url), given);
}

/** The prefix that was asked for, or else the richest. */
export function chooseFormat({ url, formats, isUnlisted }: Offer, prefix?: string): string {
  if (prefix && isUnlisted) return prefix;
  const chosen = formats.find((format) => (prefix ? format.prefix === prefix : format.isReadable));
  if (chosen) return chosen.prefix;
  const offered = formats.map((format) => format.prefix).join(', ');
  const key = prefix ? 'problems.formatNotOffered' : 'problems.noReadableFormat';
  throw new Refusal(key, { url, prefix, offered });
}
