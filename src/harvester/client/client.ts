import { DAYS, type Granularity, SECONDS } from '../../oai/datestamp.js';
import type { Header, MetadataFormat } from '../../oai/protocol.js';
import { Refusal } from '../../platform/refusal.js';
import { childAt, childElements, descendants, textAt, type XmlElement } from '../../xml/element.js';
import { ask, type Endpoint } from './ask.js';
import { listPages, type PageFacts } from './list.js';
import type { HarvestedRecord } from './record.js';
import { RepositoryError } from './reply.js';

export interface Identity {
  name: string;
  granularity: Granularity;
  /** Whether it tells of deletions. `no` if it does not say. */
  deletedRecord: 'no' | 'transient' | 'persistent';
  /** The base URL that really answered, after any redirects. */
  baseUrl: string;
}

/** A repository that speaks the protocol but does not describe itself is held to its minimum. */
export async function identify(endpoint: Endpoint): Promise<Identity> {
  try {
    return await askIdentity(endpoint);
  } catch (error) {
    const isWrongVerb = error instanceof Refusal && error.key === 'problems.wrongVerb';
    if (!isWrongVerb && !(error instanceof RepositoryError)) throw error;
    const { url } = endpoint;
    return { name: new URL(url).host, granularity: DAYS, deletedRecord: 'no', baseUrl: url };
  }
}

async function askIdentity(endpoint: Endpoint): Promise<Identity> {
  const reply = await ask(endpoint, { verb: 'Identify' });
  await reply.close();
  const identity = childAt(reply.root, 'Identify');
  const deletions = textAt(identity, 'deletedRecord')?.toLowerCase();
  const granularity = textAt(identity, 'granularity')?.toLowerCase();
  return {
    name: textAt(identity, 'repositoryName') ?? new URL(endpoint.url).host,
    granularity: granularity === SECONDS.toLowerCase() ? SECONDS : DAYS,
    deletedRecord: deletions === 'persistent' || deletions === 'transient' ? deletions : 'no',
    baseUrl: reply.url.replace(/([?&])verb=Identify(&|$)/, '$1').replace(/[?&]$/, ''),
  };
}

export async function listMetadataFormats(endpoint: Endpoint): Promise<MetadataFormat[]> {
  const reply = await ask(endpoint, { verb: 'ListMetadataFormats' });
  await reply.close();
  return formatsIn(reply.root);
}

export function formatsIn(list: XmlElement): MetadataFormat[] {
  return descendants(list, 'metadataFormat')
    .map((format) => ({
      prefix: textAt(format, 'metadataPrefix') ?? '',
      namespace: textAt(format, 'metadataNamespace') ?? '',
      schema: textAt(format, 'schema') ?? '',
    }))
    .filter(({ prefix }) => prefix !== '');
}

export interface OfferedSet {
  spec: string;
  name: string;
}

/** The repository's sets, up to `most` of them: none, if it has no sets. */
export async function listSets(endpoint: Endpoint, most = 100_000): Promise<OfferedSet[]> {
  const sets = new Map<string, OfferedSet>();
  try {
    for await (const { reply } of listPages(endpoint, { verb: 'ListSets' })) {
      for (const set of childElements(childAt(reply?.root, 'ListSets'), 'set')) {
        const spec = textAt(set, 'setSpec');
        if (spec) sets.set(spec, { spec, name: textAt(set, 'setName') ?? spec });
      }
      if (sets.size >= most) break;
    }
  } catch (error) {
    if (!(error instanceof RepositoryError && error.code === 'noSetHierarchy')) throw error;
  }
  return [...sets.values()].slice(0, most);
}

/** There is no `until`: AtoM takes a day to end as it begins. */
export interface ListQuery {
  metadataPrefix: string;
  from?: string;
  set?: string;
}

export interface Page extends PageFacts {
  records: AsyncIterable<HarvestedRecord> | Iterable<HarvestedRecord>;
  /** How many records that is. */
  size: number;
  /** Its records can still be read once the next page has been asked for. */
  isHeld: boolean;
}

export interface HeaderPage extends PageFacts {
  headers: Header[];
}

/** The pages of a list of records, from its start or from a page's bookmark. */
export async function* listRecords(
  endpoint: Endpoint,
  query: ListQuery,
  bookmark?: string,
): AsyncGenerator<Page> {
  const pages = listPages(endpoint, { verb: 'ListRecords', ...query }, bookmark);
  for await (const { facts, reply } of pages) {
    const { headers = [], isHeld = true } = reply ?? {};
    yield { ...facts, records: reply?.records() ?? [], size: headers.length, isHeld };
  }
}

/** Likewise, with headers only. */
export async function* listIdentifiers(
  endpoint: Endpoint,
  query: ListQuery,
  bookmark?: string,
): AsyncGenerator<HeaderPage> {
  const pages = listPages(endpoint, { verb: 'ListIdentifiers', ...query }, bookmark);
  for await (const { facts, reply } of pages) yield { ...facts, headers: reply?.headers ?? [] };
}
