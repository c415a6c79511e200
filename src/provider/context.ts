import { isId } from '../catalog/ids.js';
import { findRecords, type StoredRecord } from '../catalog/records.js';
import type { Links } from '../formats/format.js';
import { oaiIdentifier, parseOaiIdentifier } from '../oai/identifier.js';
import type { Transaction } from '../platform/sql.js';
import type { Repository } from './repository.js';
import type { OaiRequest } from './request.js';

export interface VerbContext {
  /** One snapshot for the whole reply. */
  db: Transaction;
  repository: Repository;
  /** The endpoint's own URL. */
  baseUrl: string;
  responseDate: Date;
  links: Links;
}

/** Yields the content of the verb's element, or throws `OaiErrors` before yielding anything. */
export type VerbHandler = (request: OaiRequest, context: VerbContext) => AsyncGenerator<string>;

export function linksFor(repository: Repository, siteUrl: string): Links {
  return {
    page: (id) => `${siteUrl}/descriptions/${id}`,
    identifier: (id) => oaiIdentifier(repository.identifier, id),
  };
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
