import { setTimeout as sleep } from 'node:timers/promises';
import type { Verb } from '../../oai/protocol.js';
import { retryAfterMs } from '../../platform/http-exchange.js';
import { type HttpClient, type HttpReply, PassingFault } from '../../platform/http.js';
import { Refusal } from '../../platform/refusal.js';
import type { Message } from '../../platform/wording.js';
import { childAt } from '../../xml/element.js';
import { errorsIn, readReply, type Reply, RepositoryError } from './reply.js';

export interface Endpoint {
  url: string;
  http: HttpClient;
  /** How often a request is repeated after a fault that may pass. */
  retries: number;
  signal?: AbortSignal;
  /** Told of each such fault, before the wait. */
  onRetry?: (fault: Message, waitMs: number) => void;
  /** Stands in for the clock. */
  wait?: (ms: number) => Promise<void>;
}

export type Arguments = { verb: Verb } & Record<string, string | undefined>;

const PASSING_STATUSES = new Set([408, 429, 500, 502, 503, 504, 520, 521, 522, 523, 524]);
const FIRST_WAIT_MS = 1000;
const LONGEST_BACK_OFF_MS = 300_000;
const LONGEST_RETRY_AFTER_MS = 3_600_000;

export function queryOf(args: Record<string, string | undefined>): string {
  return Object.entries(args)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encodeURIComponent(value)}`))
    .join('&');
}

/** A base URL may have parameters of its own, as in `index.php?page=oai`. */
export function requestUrl(baseUrl: string, query: string): string {
  const base = baseUrl.replace(/#.*/, '').replace(/[?&]+$/, '');
  return `${base}${base.includes('?') ? '&' : '?'}${query}`;
}

/** Asks for a verb's answer. One of the protocol's errors is thrown as a `RepositoryError`. */
export async function ask(endpoint: Endpoint, args: Arguments): Promise<Reply> {
  const query = queryOf(args);
  const fetchFrom = (baseUrl: string): Promise<Reply> =>
    withRetries(endpoint, requestUrl(baseUrl, query), (response) => accept(response, args.verb));
  try {
    return await fetchFrom(endpoint.url);
  } catch (error) {
    if (!(error instanceof RepositoryError) || error.reply.url.includes('verb=')) throw error;
    // A redirect dropped the arguments, but it did lead to a repository.
    return fetchFrom(error.reply.url);
  }
}

/** Sends one request, again if need be, waiting twice as long each time or as long as told. */
export async function withRetries<T>(
  { http, retries, signal, onRetry, wait = (ms) => sleep(ms, undefined, { signal }) }: Endpoint,
  url: string,
  read: (response: HttpReply) => Promise<T>,
): Promise<T> {
  for (let attempt = 0; ; attempt++) {
    let response: HttpReply | undefined;
    try {
      response = await http.get(url);
      return await read(response);
    } catch (error) {
      if (!(error instanceof PassingFault) || attempt >= retries) throw error;
      const asked = response ? retryAfterMs(response) : 0;
      if (asked > LONGEST_RETRY_AFTER_MS) {
        const seconds = Math.round(asked / 1000);
        throw new Refusal('problems.longWait', { url, status: response?.status, seconds });
      }
      const ms = Math.max(asked, Math.min(FIRST_WAIT_MS * 2 ** attempt, LONGEST_BACK_OFF_MS));
      onRetry?.(error, ms);
      await wait(ms);
    }
  }
}

/** Reads a reply of status 200, or one of 4xx that holds the protocol's errors. */
export async function readAnswer(response: HttpReply): Promise<Reply> {
  const { url, status } = response;
  if (status === 200) return readReply(response);
  const isRefused = status === 401 || status === 403;
  if (status >= 400 && status < 500 && !isRefused && !PASSING_STATUSES.has(status)) {
    const reply = await readReply(response).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
    });
    if (reply && errorsIn(reply).length > 0) return reply;
    await reply?.close();
  }
  response.discard();
  if (isRefused) throw new Refusal('problems.accessRefused', { url, status });
  const Fault = PASSING_STATUSES.has(status) ? PassingFault : Refusal;
  throw new Fault('problems.httpStatus', { url, status });
}

async function accept(response: HttpReply, verb: Verb): Promise<Reply> {
  const reply = await readAnswer(response);
  const errors = errorsIn(reply);
  if (errors.length === 0 && childAt(reply.root, verb)) return reply;
  await reply.close();
  // "No records" is believed only if nothing else is wrong.
  const error = errors.find(({ attributes }) => attributes.code !== 'noRecordsMatch') ?? errors[0];
  if (error) throw new RepositoryError(error, reply);
  throw new Refusal('problems.wrongVerb', { url: reply.url, verb });
}
