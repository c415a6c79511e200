import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { ReadReport } from '../formats/report.js';
import { ask, type Endpoint } from '../harvester/client/ask.js';
import * as client from '../harvester/client/client.js';
import type { PageFacts } from '../harvester/client/list.js';
import type { HarvestedRecord } from '../harvester/client/record.js';
import { DAYS, formatDatestamp } from '../oai/datestamp.js';
import { inEnglish } from '../platform/wording.js';
import { XmlError } from '../xml/error.js';
import { type Connection, overConnection, withConnection } from './connection.js';
import { LegajoError } from './error.js';
import { readXml, warningsIn } from './read-xml.js';
import type {
  ListOptions,
  MetadataFormat,
  OaiHeader,
  OaiRecord,
  OaiSet,
  RecordOptions,
  Repository,
  RequestOptions,
} from './types.js';

const DEFAULT_PREFIX = 'oai_dc';

/** What an OAI-PMH repository says of itself. */
export function identify(url: string | URL, options: RequestOptions = {}): Promise<Repository> {
  return withConnection(url, options, async ({ endpoint }) => {
    const { name, baseUrl, granularity, deletedRecord } = await client.identify(endpoint);
    return { name, baseUrl, granularity, deletedRecord };
  });
}

export function listMetadataFormats(
  url: string | URL,
  options: RequestOptions = {},
): Promise<MetadataFormat[]> {
  return withConnection(url, options, ({ endpoint }) => client.listMetadataFormats(endpoint));
}

/** Every set of a repository: none, if it has no sets. */
export function listSets(url: string | URL, options: RequestOptions = {}): Promise<OaiSet[]> {
  return withConnection(url, options, ({ endpoint }) => client.listSets(endpoint, Infinity));
}

export function getRecord(
  url: string | URL,
  identifier: string,
  options: RecordOptions = {},
): Promise<OaiRecord> {
  const { metadataPrefix = DEFAULT_PREFIX } = options;
  return withConnection(url, options, async (connection) => {
    const reply = await ask(connection.endpoint, { verb: 'GetRecord', identifier, metadataPrefix });
    try {
      reply.warnings.map(inEnglish).forEach(connection.warn);
      for await (const record of reply.records()) return await decode(record, connection);
      throw new LegajoError('requestFailed', `${reply.url} answered with no record.`);
    } finally {
      await reply.close();
    }
  });
}

/** Every record of a list, deleted ones included. A page is asked for only when it is needed. */
export function listRecords(
  url: string | URL,
  options: ListOptions = {},
): AsyncGenerator<OaiRecord, void, undefined> {
  return overConnection(url, options, async function* (connection) {
    const { endpoint } = connection;
    const pages = client.listRecords(endpoint, await queryOf(endpoint, options));
    for await (const page of watched(pages, connection)) {
      for await (const record of page.records) yield await decode(record, connection);
    }
  });
}

/** As `listRecords`, with headers only. */
export function listIdentifiers(
  url: string | URL,
  options: ListOptions = {},
): AsyncGenerator<OaiHeader, void, undefined> {
  return overConnection(url, options, async function* (connection) {
    const { endpoint } = connection;
    const pages = client.listIdentifiers(endpoint, await queryOf(endpoint, options));
    for await (const page of watched(pages, connection)) yield* page.headers;
  });
}

async function queryOf(
  endpoint: Endpoint,
  { metadataPrefix = DEFAULT_PREFIX, set, from, until }: ListOptions,
): Promise<client.ListQuery & { until?: string }> {
  const dates = [from, until].filter((bound) => typeof bound === 'object');
  if (dates.some((date) => Number.isNaN(date.getTime()))) {
    throw new LegajoError('invalidArgument', '"from" and "until" must be valid dates.');
  }
  // Both bounds must be equally fine (3.3.1).
  const hasDay = [from, until].some((bound) => typeof bound === 'string' && !bound.includes('T'));
  const { granularity } =
    dates.length > 0 && !hasDay ? await client.identify(endpoint) : { granularity: DAYS };
  const stamp = (bound?: string | Date): string | undefined =>
    typeof bound === 'object' ? formatDatestamp(bound, granularity) : bound;
  return { metadataPrefix, set, from: stamp(from), until: stamp(until) };
}

/** A list from which the repository left items out is given whole, and then fails. */
async function* watched<Page extends PageFacts>(
  pages: AsyncIterable<Page>,
  { warn }: Connection,
): AsyncGenerator<Page> {
  let firstGap: string | undefined;
  for await (const page of pages) {
    [...page.warnings, ...page.rejections].map(inEnglish).forEach(warn);
    firstGap ??= page.rejections.map(inEnglish)[0];
    yield page;
  }
  if (firstGap) throw new LegajoError('incompleteList', firstGap);
}

async function decode(
  { header, metadata, about }: HarvestedRecord,
  { limits, warn }: Connection,
): Promise<OaiRecord> {
  const { identifier, datestamp, setSpecs, deleted } = header;
  const record = { identifier, datestamp, setSpecs, deleted, descriptions: [] };
  if (deleted) return record;
  if (!metadata) return { ...record, problem: 'the record has no metadata' };

  const xml = (await text(Readable.from(metadata()))).trim();
  const context = { report: new ReadReport(), limits, identifier, setSpecs, about };
  try {
    const descriptions = await readXml(metadata(), context);
    for (const warning of warningsIn(context.report)) warn(`${identifier}: ${warning}`);
    return { ...record, xml, descriptions };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { ...record, xml, problem: error.message };
  }
}
