import type { Header } from '../../oai/protocol.js';
import { type HttpReply, PassingFault } from '../../platform/http.js';
import { Refusal } from '../../platform/refusal.js';
import { Spool } from '../../platform/spool.js';
import type { Message } from '../../platform/wording.js';
import { childElements, textAt, textOf, type XmlElement } from '../../xml/element.js';
import type { Bytes } from '../../xml/encoding.js';
import { XmlError } from '../../xml/error.js';
import { parseSmallXml } from '../../xml/parse.js';
import type { Repair } from '../../xml/repair.js';
import { toUtf8 } from '../../xml/transcode.js';
import type { RecordSpan } from './outline.js';
import { declarationsIn, type HarvestedRecord, readHeader, readRecord } from './record.js';
import { readEnvelope, splitReply } from './split.js';

export type { HarvestedRecord };

export interface Reply {
  /** Where it came from, after any redirects. */
  url: string;
  /** The root element, without the records. */
  root: XmlElement;
  responseDate?: Date;
  headers: Header[];
  /** The repairs that it needed. */
  warnings: Message[];
  /** It is small enough to be in memory, where its records outlast `close`. */
  isHeld: boolean;
  records(): AsyncGenerator<HarvestedRecord>;
  close(): Promise<void>;
}

const LONGEST_DETAIL = 500;

export function detailsOf(error: XmlElement): { code: string; detail: string } {
  const detail = textOf(error).replace(/\s+/g, ' ').trim().slice(0, LONGEST_DETAIL);
  return { code: error.attributes.code?.trim() ?? '', detail };
}

/** The repository answered with one of the protocol's errors. */
export class RepositoryError extends Refusal {
  readonly code: string;

  constructor(
    error: XmlElement,
    readonly reply: Pick<Reply, 'url' | 'responseDate' | 'warnings'>,
  ) {
    super('problems.protocolError', { url: reply.url, ...detailsOf(error) });
    this.code = detailsOf(error).code;
  }
}

/** Reads a whole reply, and makes sure that it is OAI-PMH and complete. It may hold errors. */
export async function readReply(response: HttpReply): Promise<Reply> {
  const repairs = new Set<Repair>();
  const charset = /charset\s*=\s*"?([\w.:-]+)/i.exec(response.header('content-type') ?? '')?.[1];
  async function* utf8(): AsyncGenerator<Buffer> {
    yield* toUtf8(response.body, charset, () => repairs.add('encoding'));
    if (response.isCompressionMislabelled()) repairs.add('compression');
  }
  return openReply(response.url, utf8(), repairs);
}

/** Reads again what `HarvestedRecord.original` gave. The record lasts until `work` ends. */
export async function reopenRecord<T>(
  original: Bytes,
  work: (record: HarvestedRecord) => Promise<T>,
): Promise<T> {
  async function* enveloped(): AsyncGenerator<Buffer> {
    yield Buffer.from('<OAI-PMH>');
    yield* original;
    // A next record ends whatever this one left open, as it did on its page.
    yield Buffer.from('<record><header></header></record></OAI-PMH>');
  }
  const reply = await openReply('', enveloped(), new Set());
  try {
    for await (const record of reply.records()) return await work(record);
    throw new XmlError('there is no record');
  } finally {
    await reply.close();
  }
}

async function openReply(url: string, utf8: Bytes, repairs: Set<Repair>): Promise<Reply> {
  const spool = new Spool();
  try {
    const split = await splitReply(utf8, spool);
    if (split.document === 'absent') throw new Refusal('problems.notOai', { url });
    if (split.document === 'cut') throw new PassingFault('problems.truncated', { url });

    const envelope = await readEnvelope(spool, split);
    const root = parseSmallXml(envelope);
    const declarations = new Map(declarationsIn(envelope));
    const found: { span: RecordSpan; header: Header }[] = [];
    for (const span of split.records) found.push({ span, header: await readHeader(spool, span) });

    return {
      url,
      root,
      responseDate: timeOf(textAt(root, 'responseDate') ?? ''),
      headers: found.map(({ header }) => header),
      warnings: [
        ...[...repairs, ...split.repairs].map((repair) => ({ key: `problems.repaired.${repair}` })),
        ...found.flatMap(({ span, header }) => recordWarnings(span, header)),
      ],
      isHeld: spool.isInMemory,
      async *records() {
        for (const { span, header } of found) yield readRecord(spool, span, header, declarations);
      },
      close: () => spool.close(),
    };
  } catch (error) {
    await spool.close();
    if (!(error instanceof XmlError)) throw error;
    throw new Refusal('problems.unreadableReply', { url, cause: error.message });
  }
}

function recordWarnings({ repairs }: RecordSpan, { identifier }: Header): Message[] {
  return Array.from(repairs ?? [], (repair) => ({
    key: `problems.repairedRecord.${repair}`,
    values: { identifier: identifier.slice(0, LONGEST_DETAIL) },
  }));
}

/** A time without a zone is in UTC (3.3), and not in this machine's zone as `Date` would have it. */
function timeOf(text: string): Date | undefined {
  if (!/^\d{4}-\d\d-\d\d/.test(text)) return undefined;
  const time = new Date(/[T ][\d:.]+$/.test(text) ? `${text}Z` : text);
  return Number.isNaN(time.getTime()) ? undefined : time;
}

/** The errors that stand for the whole request, as against one of its records. */
export function errorsIn({ root, headers }: Reply): XmlElement[] {
  const misplaced = headers.length > 0 ? [] : childElements(root).flatMap(errorsOfList);
  return [...childElements(root, 'error'), ...misplaced];
}

function errorsOfList(list: XmlElement): XmlElement[] {
  if (textAt(list, 'resumptionToken')) return [];
  return childElements(list, 'error').filter(
    (error) => detailsOf(error).code !== 'cannotDisseminateFormat',
  );
}
