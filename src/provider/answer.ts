import { keepsIdentifiers } from '../catalog/kept-identifiers.js';
import { formatDatestamp } from '../oai/datestamp.js';
import { OAI_NAMESPACE, OAI_SCHEMA, type Verb } from '../oai/protocol.js';
import type { Services } from '../platform/services.js';
import { Spool } from '../platform/spool.js';
import { type Db, inSnapshot } from '../platform/sql.js';
import { each, element, textElement } from '../xml/element.js';
import { schemaAttributes, writeAround, writeXml, XML_DECLARATION } from '../xml/write.js';
import { type Delivery, type FindOldItem, type VerbContext, type VerbHandler } from './context.js';
import { OaiErrors } from './errors.js';
import { linksFor } from './identifiers.js';
import { isOfStoredRecords } from './list.js';
import type { Opening } from './opening.js';
import { loadRepository, pinIdentifier } from './repository.js';
import { type OaiRequest, parseRequest } from './request.js';
import { getRecord } from './verbs/get-record.js';
import { identify } from './verbs/identify.js';
import { listIdentifiers } from './verbs/list-identifiers.js';
import { listMetadataFormats } from './verbs/list-metadata-formats.js';
import { listRecords } from './verbs/list-records.js';
import { listSets } from './verbs/list-sets.js';

const HANDLERS: Record<Verb, VerbHandler> = {
  Identify: identify,
  ListMetadataFormats: listMetadataFormats,
  ListSets: listSets,
  GetRecord: getRecord,
  ListIdentifiers: listIdentifiers,
  ListRecords: listRecords,
};

const [OPEN, CLOSE] = writeAround(
  element('OAI-PMH', {
    xmlns: OAI_NAMESPACE,
    ...schemaAttributes({ namespace: OAI_NAMESPACE, schema: OAI_SCHEMA }),
  }),
);

/** An ordinary page is spooled in one piece, and so is never copied. */
const PIECE_LENGTH = 2_000_000;

export interface Addresses {
  /** The site's root, without a final slash. */
  siteUrl: string;
  baseUrl: string;
  findOldItem: FindOldItem;
}

export interface Reply {
  body: Spool;
  delivery: Delivery;
}

/**
 * Answers one OAI-PMH request. The reply is spooled, so that a slow harvester holds no database
 * connection, and a failure half-way is never sent as a short list. The caller closes the spool.
 */
export async function answer(
  services: Services,
  parameters: URLSearchParams,
  opening: Opening & Addresses,
): Promise<Reply> {
  const { repository, responseDate, siteUrl, baseUrl, findOldItem } = opening;
  const delivery: Delivery = { items: 0, tombstones: 0 };
  const kept = opening.keepsIdentifiers ? new Map<string, string>() : undefined;
  const links = linksFor(repository, siteUrl, kept);
  const body = new Spool();
  async function write(db: Db): Promise<void> {
    const context = { db, repository, baseUrl, responseDate, links, delivery, kept, findOldItem };
    let text = '';
    for await (const xml of reply(parameters, context)) {
      text += xml;
      if (text.length < PIECE_LENGTH) continue;
      await body.write(Buffer.from(text));
      text = '';
    }
    await body.write(Buffer.from(text));
  }

  try {
    await (isOfStoredRecords(parameters) ? write(services.db) : inSnapshot(services.db, write));
    if (delivery.items === 0 || repository.isPinned) return { body, delivery };
    await pinIdentifier(services.db, repository.identifier);
  } catch (error) {
    await body.close();
    throw error;
  }
  // Until they were pinned, the identifiers could change under this reply. It is written again.
  await body.close();
  return answer(services, parameters, {
    ...opening,
    repository: await loadRepository(services.db, services.env),
    keepsIdentifiers: await keepsIdentifiers(services.db),
  });
}

async function* reply(parameters: URLSearchParams, context: VerbContext): AsyncGenerator<string> {
  // Section 3.2: it stays undefined after badVerb and badArgument, which echo no arguments.
  let request: OaiRequest | undefined;
  const head = (): string =>
    XML_DECLARATION +
    OPEN +
    writeXml(
      textElement('responseDate', formatDatestamp(context.responseDate)),
      textElement('request', context.baseUrl, request),
    );

  try {
    request = parseRequest(parameters);
    let start = `${head()}\n<${request.verb}>\n`;
    for await (const xml of HANDLERS[request.verb](request, context)) {
      yield start + xml;
      start = '';
    }
    yield `</${request.verb}>${CLOSE}\n`;
  } catch (error) {
    if (!(error instanceof OaiErrors)) throw error;
    context.delivery.error = error.errors[0]?.code;
    const errors = each(error.errors, ({ code, message }) =>
      textElement('error', message, { code }),
    );
    yield `${head()}${writeXml(...errors)}${CLOSE}\n`;
  }
}
