import { readAddress } from '../harvester/address.js';
import type { Endpoint } from '../harvester/client/ask.js';
import { RepositoryError } from '../harvester/client/reply.js';
import { createHttpClient } from '../platform/http.js';
import { Refusal } from '../platform/refusal.js';
import { inEnglish, type Message } from '../platform/wording.js';
import type { XmlLimits } from '../xml/limits.js';
import { LegajoError } from './error.js';
import { readSettings } from './settings.js';
import type { RequestOptions } from './types.js';

export interface Connection {
  endpoint: Endpoint;
  limits: XmlLimits;
  warn: (message: string) => void;
}

const DEFAULT_RETRIES = 3;

/** The connection lasts until the items end, or the caller has had enough. */
export async function* overConnection<T>(
  url: string | URL,
  options: RequestOptions,
  items: (connection: Connection) => AsyncIterable<T>,
): AsyncGenerator<T, void, undefined> {
  const connection = connect(url, options);
  try {
    for await (const item of items(connection)) {
      options.signal?.throwIfAborted();
      yield item;
    }
  } catch (error) {
    options.signal?.throwIfAborted();
    throw explained(error);
  } finally {
    await connection.endpoint.http.close();
  }
}

export async function withConnection<T>(
  url: string | URL,
  options: RequestOptions,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = connect(url, options);
  try {
    return await work(connection);
  } catch (error) {
    options.signal?.throwIfAborted();
    throw explained(error);
  } finally {
    await connection.endpoint.http.close();
  }
}

function connect(given: string | URL, options: RequestOptions): Connection {
  const { apiKey, retries = DEFAULT_RETRIES, signal, onWarning } = options;
  if (!(retries >= 0)) throw new LegajoError('invalidArgument', '"retries" must be 0 or more.');
  const { url, basic } = addressOf(String(given));
  const { origin } = new URL(url);
  const env = readSettings();
  const http = createHttpClient({
    mostBytes: env.limits.fileBytes,
    timeoutSeconds: env.httpTimeoutSeconds,
    // As on the command line: the host that was named may be private, but not one that it names.
    allowPrivate: env.allowPrivateAddresses || origin,
    credentials: { origin, basic, apiKey },
    signal,
  });
  const warn = (message: string): void => onWarning?.(message);
  const onRetry = (fault: Message): void => warn(inEnglish(fault));
  return { endpoint: { url, http, retries, signal, onRetry }, limits: env.limits.xml, warn };
}

function addressOf(text: string): ReturnType<typeof readAddress> {
  try {
    return readAddress(text);
  } catch (error) {
    throw error instanceof Refusal ? new LegajoError('invalidArgument', error.message) : error;
  }
}

function explained(error: unknown): unknown {
  if (!(error instanceof Refusal)) return error;
  const code = error instanceof RepositoryError ? error.code : '';
  return new LegajoError(code || 'requestFailed', error.message);
}
