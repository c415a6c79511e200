import { createHash } from 'node:crypto';
import { webAddress } from '../address.js';
import { type Page, readPage } from '../pages/read-page.js';
import { ASIDE_FIELD } from './compose.js';
import { readDigest } from './digests.js';
import { type Answer, mediaTypeOf, readAnswer, redirectOf } from './message.js';
import type { WarcRecord } from './read.js';

/** What the index knows of a captured document. */
export interface Entry {
  url: string;
  recordId: string;
  capturedAt: Date;
  status: number;
  mediaType: string;
  bytes: number;
  digest: string;
  location?: string;
  isRevisit: boolean;
  /** Of a revisit that was read from a file: the address of its original. */
  awaits?: string;
  /** Its text, if it is to be searched. */
  text?: Pick<Page, 'title' | 'text'>;
}

const DOCUMENT_TYPES = new Set(['response', 'resource', 'revisit']);

/** What an answer adds to an entry, and the page that it holds, if it is one. */
export async function describeAnswer(
  url: string,
  answer: Answer,
): Promise<{ facts: Pick<Entry, 'status' | 'mediaType' | 'location' | 'text'>; page?: Page }> {
  const { status, headers } = answer;
  const page = status < 300 ? await readPage(url, answer) : undefined;
  const facts = {
    status,
    mediaType:
      page?.mediaType ?? mediaTypeOf(headers.get('content-type')) ?? 'application/octet-stream',
    location: page?.refresh ?? redirectOf(url, answer),
    text: page && (page.text || page.title) ? { title: page.title, text: page.text } : undefined,
  };
  return { facts, page };
}

/** Some tools write it in angle brackets, as WARC 1.0 mistakenly showed. */
export function addressIn({ head }: Pick<WarcRecord, 'head'>, field: string): string | undefined {
  return webAddress(head.fields.get(field)?.replace(/^<|>$/g, '') ?? '');
}

/** The entry for a record that was read from a file, if it holds a document of the web. */
export async function entryOf(record: WarcRecord): Promise<Entry | undefined> {
  const { head, block } = record;
  const type = head.fields.get('warc-type')?.toLowerCase() ?? '';
  const url = addressIn(record, 'warc-target-uri');
  const capturedAt = new Date(head.fields.get('warc-date') ?? '');
  const year = capturedAt.getUTCFullYear();
  const isDocument = DOCUMENT_TYPES.has(type) && !head.fields.has(ASIDE_FIELD.toLowerCase());
  if (!isDocument || !url || !(year >= 1000 && year <= 9999)) return undefined;

  const hash = createHash('sha256');
  let bytes = 0;
  for await (const chunk of (await readAnswer({ head, block: block.read() })).payload) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  const { facts } = await describeAnswer(url, await readAnswer({ head, block: block.read() }));
  const isRevisit = type === 'revisit';
  // A revisit names its original by the digest that their tool worked out.
  const declared = readDigest(head.fields.get('warc-payload-digest'))?.digest;
  return {
    ...facts,
    url,
    recordId: head.fields.get('warc-record-id') ?? '',
    capturedAt,
    bytes,
    digest: declared ?? (isRevisit ? '' : `sha256:${hash.digest('hex')}`),
    isRevisit,
    awaits: isRevisit ? (addressIn(record, 'warc-refers-to-target-uri') ?? url) : undefined,
  };
}
