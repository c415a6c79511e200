import { pipeline, type Readable } from 'node:stream';
import { createGunzip, createInflate } from 'node:zlib';
import { Agent, type Dispatcher, request } from 'undici';
import { Refusal } from './refusal.js';
import { errorMessage } from './system-error.js';
import { VERSION } from './version.js';

const MOST_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const SILENCE_MS = 120_000;

export interface HttpReply {
  /** Where the reply came from, after any redirects. */
  url: string;
  status: number;
  header(name: string): string | undefined;
  /** Decompressed, and cut off with an error at the size limit. Read it or `discard` it. */
  body: AsyncIterable<Buffer>;
  discard(): void;
}

/** A failure that may not happen again: a dropped connection, a silence, a reply cut short. */
export class PassingFault extends Refusal {}

export interface HttpClient {
  get(url: string): Promise<HttpReply>;
  close(): Promise<void>;
}

/** The one way out to other servers. */
export function createHttpClient(options: { mostBytes: number; signal?: AbortSignal }): HttpClient {
  const { mostBytes, signal } = options;
  const dispatcher = new Agent({ headersTimeout: SILENCE_MS, bodyTimeout: SILENCE_MS });
  const headers = {
    'user-agent': `Legajo/${VERSION}`,
    'accept-encoding': 'gzip, deflate, identity',
  };

  function networkFault(url: string, error: unknown): Error {
    signal?.throwIfAborted();
    if (error instanceof Refusal) return error;
    return new PassingFault('problems.network', { url, cause: errorMessage(error) });
  }

  async function* limited(url: string, body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let bytes = 0;
    try {
      for await (const chunk of body) {
        bytes += chunk.length;
        if (bytes > mostBytes) throw new Refusal('problems.tooLarge', { url, limit: mostBytes });
        yield chunk;
      }
    } catch (error) {
      throw networkFault(url, error);
    }
  }

  async function get(url: string, redirects = 0): Promise<HttpReply> {
    if (!/^https?:/i.test(url)) throw new Refusal('problems.notHttp', { url });
    const response = await request(url, { dispatcher, headers, signal }).catch((error: unknown) => {
      throw networkFault(url, error);
    });
    const header = (name: string): string | undefined => [response.headers[name]].flat()[0];
    const discard = (): void => void response.body.on('error', () => undefined).destroy();

    const location = header('location');
    if (REDIRECTS.has(response.statusCode) && location && URL.canParse(location, url)) {
      discard();
      if (redirects === MOST_REDIRECTS) throw new Refusal('problems.redirects', { url });
      return get(new URL(location, url).href, redirects + 1);
    }
    const body = limited(url, decompressed(response, header('content-encoding')));
    return { url, status: response.statusCode, header, body, discard };
  }

  return { get: (url) => get(url), close: () => dispatcher.destroy() };
}

function decompressed({ body }: Dispatcher.ResponseData, coding = ''): Readable {
  if (!/gzip|deflate/i.test(coding)) return body;
  // A failure reaches the reader through the last stream.
  return pipeline(body, /gzip/i.test(coding) ? createGunzip() : createInflate(), () => undefined);
}
