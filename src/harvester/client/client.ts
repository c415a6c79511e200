import { DAYS, type Granularity, SECONDS } from '../../oai/datestamp.js';
import type { MetadataFormat, Verb } from '../../oai/protocol.js';
import { Refusal } from '../../platform/refusal.js';
import { childAt, childElements, textAt, type XmlElement } from '../../xml/element.js';
import { ask, type Endpoint } from './ask.js';
import { type HarvestedRecord, type Reply, RepositoryError } from './reply.js';

export interface Identity {
  name: string;
  granularity: Granularity;
}

async function askSmall(endpoint: Endpoint, verb: Verb): Promise<XmlElement | undefined> {
  const reply = await ask(endpoint, { verb });
  await reply.close();
  return childAt(reply.root, verb);
}

export async function identify(endpoint: Endpoint): Promise<Identity> {
  const identity = await askSmall(endpoint, 'Identify');
  return {
    name: textAt(identity, 'repositoryName') ?? new URL(endpoint.url).host,
    granularity: textAt(identity, 'granularity') === SECONDS ? SECONDS : DAYS,
  };
}

export async function listMetadataFormats(endpoint: Endpoint): Promise<MetadataFormat[]> {
  const formats = childElements(await askSmall(endpoint, 'ListMetadataFormats'), 'metadataFormat');
  return formats.map((format) => ({
    prefix: textAt(format, 'metadataPrefix') ?? '',
    namespace: textAt(format, 'metadataNamespace') ?? '',
    schema: textAt(format, 'schema') ?? '',
  }));
}

export interface ListQuery {
  metadataPrefix: string;
  from?: string;
  set?: string;
}

export interface Page {
  responseDate?: Date;
  records: AsyncIterable<HarvestedRecord> | Iterable<HarvestedRecord>;
  /** The repository's estimate of the whole list's length. */
  listSize?: number;
  /** Pass it to `listRecords` to go on after this page. The last page has none. */
  bookmark?: string;
}

const MOST_RESTARTS = 2;
const MOST_EMPTY_PAGES = 1000;

/** The pages of a list. If the repository forgets a token, the list starts again. */
export async function* listRecords(
  endpoint: Endpoint,
  query: ListQuery,
  bookmark?: string,
): AsyncGenerator<Page> {
  const { url } = endpoint;
  const verb = 'ListRecords';
  const tokens = new Set<string>();
  let token = bookmark;
  let restarts = 0;
  let emptyPages = 0;

  for (;;) {
    let reply: Reply;
    try {
      reply = await ask(endpoint, token ? { verb, resumptionToken: token } : { verb, ...query });
    } catch (error) {
      if (!(error instanceof RepositoryError)) throw error;
      if (error.code === 'noRecordsMatch') {
        yield { responseDate: error.responseDate, records: [] };
        return;
      }
      if (error.code !== 'badResumptionToken' || restarts++ === MOST_RESTARTS) throw error;
      token = undefined;
      tokens.clear();
      continue;
    }

    const ending = childAt(reply.root, verb, 'resumptionToken');
    token = textAt(ending);
    try {
      const listSize = Number(ending?.attributes.completeListSize) || undefined;
      yield {
        responseDate: reply.responseDate,
        records: reply.records(),
        listSize,
        bookmark: token,
      };
    } finally {
      await reply.close();
    }

    if (!token) return;
    emptyPages = reply.recordCount === 0 ? emptyPages + 1 : 0;
    if (tokens.has(token) || emptyPages > MOST_EMPTY_PAGES)
      throw new Refusal('problems.endlessList', { url });
    tokens.add(token);
  }
}
