import { Agent, type Dispatcher, request } from 'undici';
import { guardedConnector } from './http-address.js';
import { decompressed } from './http-compression.js';
import {
  escapeRawBytes,
  type Exchange,
  replayBody,
  spoolBody,
  type Witness,
} from './http-exchange.js';
import { Refusal } from './refusal.js';
import { errorCode, errorMessage } from './system-error.js';
import { VERSION } from './version.js';

const MOST_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** A reply that trickles has ten time-outs to end in, and a second more for each kilobyte. */
const TIMEOUTS_PER_REPLY = 10;
const LEAST_BYTES_PER_SECOND = 1000;

/** Asking again would meet the same unknown name, certificate or protocol. */
const LASTING_FAULT = /^ENOTFOUND$|CERT|^UNABLE_TO_|^ERR_SSL_|^UND_ERR_INVALID_ARG$/;

/** The commonest faults in plain words, by their code. The system's own are English at best. */
const EXPLAINED_FAULTS: [RegExp, string][] = [
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'problems.unknownHost'],
  [/^ECONNREFUSED$/, 'problems.refusedConnection'],
  [/CERT|^UNABLE_TO_/, 'problems.badCertificate'],
  [/^ERR_SSL_/, 'problems.noTls'],
];

export interface Credentials {
  /** They are sent to this origin and to no other, whatever a redirect says. */
  origin: string;
  basic?: { user: string; password: string };
  apiKey?: string;
}

export interface HttpOptions {
  /** The size of one reply, after decompression. */
  mostBytes: number;
  signal?: AbortSignal;
  /** How long a server may stay silent. */
  timeoutSeconds?: number;
  /** Whether loopback and private addresses may be reached; or the one origin whose host may be. */
  allowPrivate?: boolean | string;
  credentials?: Credentials;
  /** An e-mail address for the `From` header. */
  from?: string;
  witness?: Witness;
}

export interface HttpReply {
  /** Where the reply came from, after any redirects. */
  url: string;
  status: number;
  header(name: string): string | undefined;
  /** Decompressed, and cut off with an error at the size limit. Read it or `discard` it. */
  body: AsyncIterable<Buffer>;
  /** Whether `Content-Encoding` was untrue. Known once the body has been read. */
  isCompressionMislabelled(): boolean;
  discard(): void;
}

/** A failure that may not happen again: a dropped connection, a silence, a reply cut short. */
export class PassingFault extends Refusal {}

export interface HttpClient {
  get(url: string): Promise<HttpReply>;
  post(url: string, form: string): Promise<HttpReply>;
  /** One GET, with no redirect followed and nothing decompressed. */
  exchange(url: string): Promise<Exchange>;
  close(): Promise<void>;
}

type Response = Dispatcher.ResponseData;

/** The one way out to other servers. */
export function createHttpClient(options: HttpOptions): HttpClient {
  const {
    mostBytes,
    signal,
    witness,
    timeoutSeconds: seconds = 60,
    allowPrivate = false,
  } = options;
  const dispatcher = new Agent({
    connect: guardedConnector(allowPrivate, seconds * 1000),
    headersTimeout: seconds * 1000,
    bodyTimeout: seconds * 1000,
  });

  function faultOf(url: string, error: unknown): Error {
    signal?.throwIfAborted();
    if (error instanceof Refusal) return error;
    const code = errorCode(error) ?? '';
    if (code.endsWith('_TIMEOUT')) return new PassingFault('problems.tooSlow', { url, seconds });
    const Fault = LASTING_FAULT.test(code) ? Refusal : PassingFault;
    const explained = EXPLAINED_FAULTS.find(([codes]) => codes.test(code));
    if (explained) return new Fault(explained[1], { url, code });
    return new Fault('problems.network', { url, cause: errorMessage(error) });
  }

  function replyOf(url: string, response: Response, kept?: Exchange): HttpReply {
    const header = (name: string): string | undefined => [response.headers[name]].flat()[0];
    function discard(): void {
      response.body.on('error', () => undefined).destroy();
      kept?.body.close().catch(() => undefined);
    }
    let isMislabelled = false;

    async function* body(): AsyncGenerator<Buffer> {
      const bytes = kept ? replayBody(kept) : limited(url, response.body, mostBytes, seconds);
      const unpacked = decompressed(bytes, header('content-encoding'), () => {
        isMislabelled = true;
      });
      try {
        yield* limited(url, unpacked, mostBytes, seconds);
      } catch (error) {
        throw faultOf(url, error);
      } finally {
        discard();
      }
    }

    const status = response.statusCode;
    const isCompressionMislabelled = (): boolean => isMislabelled;
    return { url, status, header, body: body(), isCompressionMislabelled, discard };
  }

  function ask(url: string, headers: Record<string, string>, form?: string): Promise<Response> {
    const method = form === undefined ? 'GET' : 'POST';
    return request(url, { dispatcher, signal, method, body: form, headers }).catch(
      (error: unknown) => {
        throw faultOf(url, error);
      },
    );
  }

  async function exchangeOf(
    url: string,
    requestHeaders: Record<string, string>,
    { statusCode: status, statusText, headers: named, body }: Response,
  ): Promise<Exchange> {
    const headers = Object.entries(named).flatMap(([name, values = []]) =>
      [values].flat().map((value): [string, string] => [name, value]),
    );
    const chunks = limited(url, body, mostBytes, seconds);
    const received = await spoolBody(chunks, (error) => faultOf(url, error));
    return { url, requestHeaders, status, statusText, headers, ...received };
  }

  async function exchange(address: string): Promise<Exchange> {
    const target = webAddress(address);
    // A server that compresses may pack the same document in another way each time.
    const headers = {
      ...headersFor(target, options),
      accept: '*/*',
      'accept-encoding': 'identity',
    };
    const url = target.href;
    const response = await ask(url, headers);
    if (Number(response.headers['content-length']) > mostBytes) {
      response.body.on('error', () => undefined).destroy();
      throw new Refusal('problems.tooLarge', { url, limit: mostBytes });
    }
    return exchangeOf(url, headers, response);
  }

  async function send(address: string, form?: string, redirects = 0): Promise<HttpReply> {
    const target = webAddress(address);
    const url = target.href;
    const headers = {
      ...headersFor(target, options),
      ...(form !== undefined && { 'content-type': 'application/x-www-form-urlencoded' }),
    };
    const response = await ask(url, headers, form);
    const kept = witness && (await exchangeOf(url, headers, response));
    const reply = replyOf(url, response, kept);
    if (kept) {
      await witness(kept).catch((error: unknown) => {
        reply.discard();
        throw error;
      });
    }

    const location = escapeRawBytes(reply.header('location') ?? '');
    if (!REDIRECTS.has(reply.status) || !location || !URL.canParse(location, url)) return reply;
    reply.discard();
    if (redirects === MOST_REDIRECTS) throw new Refusal('problems.redirects', { url });
    const next = new URL(location, url).href;
    return send(next, reply.status === 303 ? undefined : form, redirects + 1);
  }

  return {
    get: (url) => send(url),
    post: (url, form) => send(url, form),
    exchange,
    close: () => dispatcher.destroy(),
  };
}

/** Without any user and password, which would otherwise turn up in messages. */
function webAddress(address: string): URL {
  if (!/^https?:/i.test(address) || !URL.canParse(address)) {
    throw new Refusal('problems.notHttp', { url: address });
  }
  return Object.assign(new URL(address), { username: '', password: '', hash: '' });
}

function headersFor(url: URL, { credentials, from }: HttpOptions): Record<string, string> {
  const headers: Record<string, string> = {
    'user-agent': `Legajo/${VERSION}`,
    'accept-encoding': 'gzip, deflate, identity',
  };
  if (from && /^[ -~]+$/.test(from)) headers.from = from;
  if (!credentials || !mayReceiveCredentials(url, credentials.origin)) return headers;

  const { basic, apiKey } = credentials;
  if (basic) {
    const pair = Buffer.from(`${basic.user}:${basic.password}`);
    headers.authorization = `Basic ${pair.toString('base64')}`;
  }
  // AtoM has read the key under both names, depending on its version.
  if (apiKey) headers['x-oai-api-key'] = headers['oai-api-key'] = apiKey;
  return headers;
}

/** The origin that they were given for, or the same host once it has moved to https. */
export function mayReceiveCredentials(url: URL, origin: string): boolean {
  const given = new URL(origin);
  return url.origin === given.origin || (url.protocol === 'https:' && url.host === given.host);
}

async function* limited(
  url: string,
  body: AsyncIterable<Buffer>,
  mostBytes: number,
  timeoutSeconds: number,
): AsyncGenerator<Buffer> {
  const began = Date.now();
  let bytes = 0;
  for await (const chunk of body) {
    bytes += chunk.length;
    if (bytes > mostBytes) throw new Refusal('problems.tooLarge', { url, limit: mostBytes });
    const seconds = (Date.now() - began) / 1000;
    if (seconds > TIMEOUTS_PER_REPLY * timeoutSeconds + bytes / LEAST_BYTES_PER_SECOND) {
      throw new PassingFault('problems.trickle', { url, seconds: Math.round(seconds) });
    }
    yield chunk;
  }
}
