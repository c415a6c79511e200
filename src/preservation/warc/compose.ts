import { hash, randomUUID } from 'node:crypto';
import type { Exchange } from '../../platform/http-exchange.js';
import type { Spool } from '../../platform/spool.js';
import { VERSION } from '../../platform/version.js';
import { digestOf } from './digests.js';
import { type Field, formatFields, formatHead } from './head.js';

/** A record to be written: its head and the start of its block, and then the rest. */
export interface NewRecord {
  start: Buffer;
  rest?: Spool;
}

/** An earlier record with the same payload. */
export interface Original {
  url: string;
  recordId: string;
  capturedAt: Date;
  digest: string;
}

export interface Occasion {
  recordId: string;
  capturedAt: Date;
  /** Of the payload. */
  digest: string;
  original?: Original;
  more?: Field[];
}

/** Marks a record that is there to explain a crawl, and is not one of its documents. */
export const ASIDE_FIELD = 'Legajo-Aside';

const REVISIT_PROFILE = 'http://netpreserve.org/warc/1.1/revisit/identical-payload-digest';
const KEPT_REQUEST_HEADERS = new Set(['user-agent', 'accept', 'accept-encoding']);
const SECRET_HEADER = /cookie|authorization|authentication-info|api-?key|token|secret|session/i;

export function newRecordId(): string {
  return `<urn:uuid:${randomUUID()}>`;
}

export function warcinfoRecord(fileName: string, date: Date): NewRecord {
  const block = formatFields([
    ['software', `Legajo/${VERSION}`],
    ['format', 'WARC File Format 1.1'],
    ['description', 'Cookies and credentials are left out of the HTTP headers.'],
  ]);
  return smallRecord(Buffer.from(block), [
    ['WARC-Type', 'warcinfo'],
    ['WARC-Record-ID', newRecordId()],
    ['WARC-Date', date.toISOString()],
    ['WARC-Filename', fileName],
    ['Content-Type', 'application/warc-fields'],
  ]);
}

/** The response, or a revisit if there is an original, and then the request. */
export async function exchangeRecords(
  exchange: Exchange,
  occasion: Occasion,
): Promise<NewRecord[]> {
  const { recordId, capturedAt, digest, original, more = [] } = occasion;
  const shared: Field[] = [
    ['WARC-Date', capturedAt.toISOString()],
    ['WARC-Target-URI', exchange.url],
  ];
  const fields: Field[] = [
    ['WARC-Type', original ? 'revisit' : 'response'],
    ['WARC-Record-ID', recordId],
    ...shared,
    ['WARC-Payload-Digest', digest],
    ['Content-Type', 'application/http; msgtype=response'],
    ...more,
  ];
  // Section 6.7.2 asks for this of a revisit that keeps its HTTP head.
  if (original) fields.push(['WARC-Truncated', 'length']);
  else if (exchange.fault) fields.push(['WARC-Truncated', 'unspecified']);

  const http = responseHead(exchange);
  const response = original
    ? smallRecord(http, [...fields, ...referenceTo(original)])
    : await fullRecord(http, exchange.body, fields);
  const request = smallRecord(requestHead(exchange), [
    ['WARC-Type', 'request'],
    ['WARC-Record-ID', newRecordId()],
    ...shared,
    ['WARC-Concurrent-To', recordId],
    ['Content-Type', 'application/http; msgtype=request'],
  ]);
  return [response, request];
}

function referenceTo({ url, recordId, capturedAt }: Original): Field[] {
  return [
    ['WARC-Profile', REVISIT_PROFILE],
    ['WARC-Refers-To', recordId],
    ['WARC-Refers-To-Target-URI', url],
    ['WARC-Refers-To-Date', capturedAt.toISOString()],
  ];
}

/** The body's chunks have been joined, so the header that announces them would mislead. */
function responseHead({ status, statusText, headers }: Exchange): Buffer {
  const kept = headers
    .filter(([name]) => !SECRET_HEADER.test(name))
    .map(([name, value]): Field => [
      /^transfer-encoding$/i.test(name) ? `X-Archive-Orig-${name}` : name,
      value.replace(/(?<=https?:\/\/)[^/?#\s]*@/gi, ''),
    ]);
  return Buffer.from(formatHead(`HTTP/1.1 ${status} ${statusText}`, kept), 'latin1');
}

function requestHead({ url, requestHeaders }: Exchange): Buffer {
  const { host, pathname, search } = new URL(url);
  const kept = Object.entries(requestHeaders).filter(([name]) => KEPT_REQUEST_HEADERS.has(name));
  return Buffer.from(formatHead(`GET ${pathname}${search} HTTP/1.1`, [['host', host], ...kept]));
}

function smallRecord(block: Buffer, fields: Field[]): NewRecord {
  const head = headOf(fields, `sha256:${hash('sha256', block)}`, block.length);
  return { start: Buffer.concat([head, block]) };
}

async function fullRecord(http: Buffer, rest: Spool, fields: Field[]): Promise<NewRecord> {
  async function* block(): AsyncGenerator<Buffer> {
    yield http;
    yield* rest.read();
  }
  const head = headOf(fields, await digestOf(block()), http.length + rest.size);
  return { start: Buffer.concat([head, http]), rest };
}

function headOf(fields: Field[], digest: string, length: number): Buffer {
  const all: Field[] = [...fields, ['WARC-Block-Digest', digest], ['Content-Length', `${length}`]];
  return Buffer.from(formatHead('WARC/1.1', all));
}
