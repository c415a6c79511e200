import { setTimeout as sleep } from 'node:timers/promises';
import type { Verb } from '../../oai/protocol.js';
import { type HttpClient, type HttpReply, PassingFault } from '../../platform/http.js';
import { Refusal } from '../../platform/refusal.js';
import { childAt } from '../../xml/element.js';
import { readReply, type Reply } from './reply.js';

export interface Endpoint {
  url: string;
  http: HttpClient;
  /** How often a request is repeated after a fault that may pass. */
  retries: number;
  signal?: AbortSignal;
}

export type Arguments = { verb: Verb } & Record<string, string | undefined>;

const PASSING_STATUSES = new Set([408, 429, 500, 502, 503, 504]);
const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 3_600_000;

/** Sends one request, again if need be, waiting twice as long each time or as long as told. */
export async function ask(endpoint: Endpoint, args: Arguments): Promise<Reply> {
  const url = new URL(endpoint.url);
  for (const [name, value] of Object.entries(args)) {
    if (value !== undefined) url.searchParams.append(name, value);
  }

  for (let attempt = 0; ; attempt++) {
    let wait = FIRST_WAIT_MS * 2 ** attempt;
    try {
      const response = await endpoint.http.get(url.href);
      wait = Math.max(wait, retryAfter(response));
      return await accept(response, args.verb);
    } catch (error) {
      const mayRetry = attempt < endpoint.retries && wait <= LONGEST_WAIT_MS;
      if (!(error instanceof PassingFault && mayRetry)) throw error;
      await sleep(wait, undefined, { signal: endpoint.signal });
    }
  }
}

async function accept(response: HttpReply, verb: Verb): Promise<Reply> {
  const { url, status } = response;
  if (status !== 200) {
    response.discard();
    const Fault = PASSING_STATUSES.has(status) ? PassingFault : Refusal;
    throw new Fault('problems.httpStatus', { url, status });
  }
  const reply = await readReply(response);
  if (childAt(reply.root, verb)) return reply;
  await reply.close();
  throw new Refusal('problems.wrongVerb', { url, verb });
}

/** In milliseconds, from a number of seconds or a date. */
function retryAfter(response: HttpReply): number {
  const value = response.header('retry-after')?.trim() ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}
