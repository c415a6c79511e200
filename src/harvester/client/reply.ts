import type { Header } from '../../oai/protocol.js';
import { type HttpReply, PassingFault } from '../../platform/http.js';
import { Refusal } from '../../platform/refusal.js';
import { Spool } from '../../platform/spool.js';
import { childAt, childElements, textAt, textOf, type XmlElement } from '../../xml/element.js';
import { type Bytes, decodeXml } from '../../xml/encoding.js';
import { XmlError } from '../../xml/error.js';
import { parseSmallXml } from '../../xml/parse.js';
import { type RecordSpan, splitReply } from './split.js';

export interface HarvestedRecord {
  header: Header;
  /** The XML inside `metadata`, in UTF-8. It can be read until the next page is asked for. */
  metadata?: () => Bytes;
}

export interface Reply {
  /** The root element, without the records. */
  root: XmlElement;
  responseDate?: Date;
  recordCount: number;
  records(): AsyncGenerator<HarvestedRecord>;
  close(): Promise<void>;
}

/** The repository answered with one of the protocol's errors. */
export class RepositoryError extends Refusal {
  constructor(
    readonly code: string,
    url: string,
    detail: string,
    readonly responseDate?: Date,
  ) {
    super('problems.protocolError', { url, code, detail });
  }
}

const ROOT_START = /<([\w.-]+:)?OAI-PMH[\s>]/;
const ROOT_END = /<\/([\w.-]+:)?OAI-PMH\s*>/;

/** Reads a whole reply, and makes sure that it is OAI-PMH, complete, and not an error. */
export async function readReply({ url, body }: HttpReply): Promise<Reply> {
  const spool = new Spool();
  try {
    const { envelope, records } = await splitReply(
      decodeXml(body, () => undefined),
      spool,
    );
    if (!ROOT_START.test(envelope)) throw new Refusal('problems.notOai', { url });
    if (!ROOT_END.test(envelope)) throw new PassingFault('problems.truncated', { url });

    const root = parseSmallXml(envelope);
    const time = Date.parse(textAt(root, 'responseDate') ?? '');
    const responseDate = Number.isNaN(time) ? undefined : new Date(time);
    const error = childAt(root, 'error');
    if (error)
      throw new RepositoryError(
        error.attributes.code ?? '',
        url,
        textOf(error).trim(),
        responseDate,
      );
    return {
      root,
      responseDate,
      recordCount: records.length,
      async *records() {
        for (const span of records) yield await readRecord(spool, span);
      },
      close: () => spool.close(),
    };
  } catch (error) {
    await spool.close();
    if (!(error instanceof XmlError)) throw error;
    throw new Refusal('problems.unreadableReply', { url, cause: error.message });
  }
}

async function readRecord(
  spool: Spool,
  { start, end, metadata }: RecordSpan,
): Promise<HarvestedRecord> {
  const around = metadata
    ? [await spool.slice(start, metadata.start), await spool.slice(metadata.end, end)]
    : [await spool.slice(start, end)];
  const header = childAt(parseSmallXml(Buffer.concat(around).toString()), 'header');
  return {
    header: {
      identifier: textAt(header, 'identifier') ?? '',
      datestamp: textAt(header, 'datestamp') ?? '',
      setSpecs: childElements(header, 'setSpec').map((spec) => textOf(spec).trim()),
      deleted: header?.attributes.status === 'deleted',
    },
    metadata: metadata && (() => spool.read(metadata.start, metadata.end)),
  };
}
