import { tidyLine } from '../description/text.js';
import type { Environment } from '../platform/environment.js';
import { createHttpClient } from '../platform/http.js';
import { Refusal } from '../platform/refusal.js';
import type { Endpoint } from './client/ask.js';
import { identify, listMetadataFormats } from './client/client.js';

export const DEFAULT_RETRIES = 5;

const OAI_ARGUMENTS = /^(verb|metadataPrefix|set|from|until|identifier|resumptionToken)$/i;

/** The base URL in what a person pasted, which is often a whole request. */
export function baseUrlOf(pasted: string): string {
  const text = pasted.trim();
  const address = /^[a-z][a-z0-9+.-]*:\/\//i.test(text) ? text : `https://${text}`;
  if (!/^https?:/i.test(address) || !URL.canParse(address) || address.length > 2000) {
    throw new Refusal('problems.notHttp', { url: text });
  }
  const url = new URL(address);
  url.hash = '';
  const kept = [...url.searchParams].filter(([name]) => !OAI_ARGUMENTS.test(name));
  url.search = new URLSearchParams(kept).toString();
  return url.href;
}

export interface Connection {
  retries?: number;
  signal?: AbortSignal;
}

export async function withEndpoint<T>(
  env: Environment,
  url: string,
  { retries = DEFAULT_RETRIES, signal }: Connection,
  work: (endpoint: Endpoint) => Promise<T>,
): Promise<T> {
  const http = createHttpClient({ mostBytes: env.limits.fileBytes, signal });
  try {
    return await work({ url, http, retries, signal });
  } finally {
    await http.close();
  }
}

/** The prefixes that can be harvested, richest first. One record a unit makes the smallest updates. */
const READABLE_PREFIXES = ['ead', 'oai_ead', 'oai_dc'];
const EAD_NAMESPACES =
  /^(urn:isbn:1-931666-22-9|https?:\/\/(www\.loc\.gov\/ead|ead3\.archivists\.org))/;

export interface Offer {
  url: string;
  name: string;
  /** Those that can be read come first, the richest at the head. */
  formats: { prefix: string; isReadable: boolean }[];
}

/** Asks a repository what it is called and which formats it has. */
export async function probe(endpoint: Endpoint): Promise<Offer> {
  const { name } = await identify(endpoint);
  const ranked = (await listMetadataFormats(endpoint)).map(({ prefix, namespace }) => {
    const known = READABLE_PREFIXES.indexOf(prefix);
    const rank = known >= 0 ? known : EAD_NAMESPACES.test(namespace) ? 1 : READABLE_PREFIXES.length;
    return { prefix, rank };
  });
  const formats = ranked
    .sort((a, b) => a.rank - b.rank)
    .map(({ prefix, rank }) => ({ prefix, isReadable: rank < READABLE_PREFIXES.length }));
  return { url: endpoint.url, name: tidyLine(name), formats };
}
