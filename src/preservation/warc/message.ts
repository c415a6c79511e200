import { decompressed } from '../../platform/http-compression.js';
import { escapeRawBytes } from '../../platform/http-exchange.js';
import { errorCode } from '../../platform/system-error.js';
import { webAddress } from '../address.js';
import { ByteReader } from './byte-reader.js';
import { type Head, LONGEST_HEAD, readHead } from './head.js';
import type { StreamedRecord } from './read.js';

/** What a server answered, as a record holds it. */
export interface Answer {
  status: number;
  /** A character for each byte. */
  headers: Map<string, string>;
  /** Still in its transfer and content encodings. */
  payload: AsyncIterable<Buffer>;
}

const STATUS_LINE = /^HTTP\/[\d.]+ +(\d{3})\b/;
const CHUNK_LINE = /^([0-9a-f]{1,12}) *(;.*)?\r?\n$/i;
const LONGEST_CHUNK_LINE = 1024;

/** A `resource` has no HTTP head, and nor has a response in HTTP/0.9. */
export async function readAnswer({ head, block }: StreamedRecord): Promise<Answer> {
  const reader = new ByteReader(block);
  if (head.fields.get('warc-type')?.toLowerCase() === 'resource') return bare(head, reader.take());

  const first = await reader.line(LONGEST_HEAD);
  const status = STATUS_LINE.exec(first.toString('latin1'))?.[1];
  if (!status) return { status: 200, headers: new Map(), payload: joined(first, reader) };
  const http = await readHead(reader, first, 'latin1');
  const headers = http?.fields ?? new Map<string, string>();
  return { status: Number(status), headers, payload: reader.take() };
}

function bare({ fields }: Head, payload: AsyncIterable<Buffer>): Answer {
  const headers = new Map([['content-type', fields.get('content-type') ?? '']]);
  return { status: 200, headers, payload };
}

async function* joined(first: Buffer, rest: ByteReader): AsyncGenerator<Buffer> {
  yield first;
  yield* rest.take();
}

/** The document itself, as a browser would have it. */
export function contentOf({ headers, payload }: Answer): AsyncIterable<Buffer> {
  const isChunked = /chunked/i.test(headers.get('transfer-encoding') ?? '');
  const whole = isChunked ? dechunked(payload) : payload;
  const coding = headers.get('content-encoding') ?? '';
  return /gzip|deflate|br/i.test(coding) ? decompressed(whole, coding, () => undefined) : whole;
}

/** As `contentOf`, up to any fault in its compression. */
export async function* readableContentOf(answer: Answer): AsyncGenerator<Buffer> {
  try {
    yield* contentOf(answer);
  } catch (error) {
    if (!/^(Z_|ERR__ERROR_)/.test(errorCode(error) ?? '')) throw error;
  }
}

/** Some tools join the chunks and leave the header, so what is not a chunk is passed as it is. */
async function* dechunked(payload: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const reader = new ByteReader(payload);
  for (;;) {
    const line = await reader.line(LONGEST_CHUNK_LINE);
    const size = CHUNK_LINE.exec(line.toString('latin1'))?.[1];
    if (size === undefined) yield* joined(line, reader);
    if (size === undefined || parseInt(size, 16) === 0) return;
    yield* reader.take(parseInt(size, 16));
    await reader.line(2);
  }
}

export function mediaTypeOf(contentType: string | undefined): string | undefined {
  return /^\s*([\w.+-]{1,60}\/[\w.+-]{1,100})/.exec(contentType ?? '')?.[1]?.toLowerCase();
}

export function isRedirect(status: number): boolean {
  return [301, 302, 303, 307, 308].includes(status);
}

/** Where a redirect leads. */
export function redirectOf(url: string, { status, headers }: Answer): string | undefined {
  const target = isRedirect(status) ? headers.get('location') : undefined;
  return target === undefined ? undefined : webAddress(escapeRawBytes(target), url);
}
