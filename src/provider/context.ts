import { isId } from '../catalog/ids.js';
import { findRecords, type StoredRecord } from '../catalog/records.js';
import type { Links } from '../formats/format.js';
import { oaiIdentifier, parseOaiIdentifier } from '../oai/identifier.js';
import type { ErrorCode } from '../oai/protocol.js';
import type { Db } from '../platform/sql.js';
import type { Repository } from './repository.js';
import type { OaiRequest } from './request.js';

/** What a reply holds, for the request log. */
export interface Delivery {
  prefix?: string;
  /** Records or headers, tombstones included. */
  items: number;
  tombstones: number;
  /** The first, if there are several. */
  error?: ErrorCode;
}

export interface VerbContext {
  /** One snapshot for the whole reply, unless that is a list of stored records. */
  db: Db;
  repository: Repository;
  /** The endpoint's own URL. */
  baseUrl: string;
  responseDate: Date;
  links: Links;
  delivery: Delivery;
}

/** Yields the content of the verb's element, or throws `OaiErrors` before yielding anything. */
export type VerbHandler = (request: OaiRequest, context: VerbContext) => AsyncGenerator<string>;

export function linksFor(repository: Repository, siteUrl: string): Links {
  return {
    page: (id) => `${siteUrl}/descriptions/${id}`,
    identifier: (id) => oaiIdentifier(repository.identifier, id),
  };
}

export function noteDelivered({ delivery }: VerbContext, records: StoredRecord[]): void {
  delivery.prefix = records[0]?.prefix;
  delivery.items = records.length;
  delivery.tombstones = records.filter(({ isDeleted }) => isDeleted).length;
}

/** An item's record in each of its formats; none if the identifier was never served. */
export async function recordsOfItem(
  identifier: string,
  context: VerbContext,
): Promise<StoredRecord[]> {
  const parsed = parseOaiIdentifier(identifier);
  const isOurs = parsed?.repository === context.repository.identifier && isId(parsed.localId);
  return isOurs ? findRecords(context.db, parsed.localId) : [];
}
