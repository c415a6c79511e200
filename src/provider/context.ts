import { isId } from '../catalog/ids.js';
import { findKeptIdentifiers, findKeptUnits } from '../catalog/kept-identifiers.js';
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
  /** The kept identifiers that `links` knows, by id. Undefined while no unit keeps one. */
  kept?: Map<string, string>;
  findOldItem: FindOldItem;
}

/** Gives the id of the unit that an earlier system's identifier stands for. */
export type FindOldItem = (db: Db, identifier: string) => Promise<string | undefined>;

/** Yields the content of the verb's element, or throws `OaiErrors` before yielding anything. */
export type VerbHandler = (request: OaiRequest, context: VerbContext) => AsyncGenerator<string>;

export function linksFor(
  repository: Repository,
  siteUrl: string,
  kept?: Map<string, string>,
): Links {
  return {
    page: (id) => `${siteUrl}/descriptions/${id}`,
    identifier: (id) => kept?.get(id) ?? oaiIdentifier(repository.identifier, id),
  };
}

/** Lets `links` name these records and their parents. */
export async function learnIdentifiers(
  { db, kept }: VerbContext,
  records: StoredRecord[],
): Promise<void> {
  if (!kept) return;
  const ids = new Set(records.flatMap(({ id, parentId }) => (parentId ? [id, parentId] : id)));
  for (const [id, identifier] of await findKeptIdentifiers(db, [...ids])) kept.set(id, identifier);
}

/** The id behind an identifier that is kept, is our own, or is an earlier system's. */
export async function idOf(identifier: string, context: VerbContext): Promise<string | undefined> {
  const { db, kept, repository, findOldItem } = context;
  const keeper = kept && (await findKeptUnits(db, [identifier])).get(identifier);
  if (keeper) return keeper;
  const parsed = parseOaiIdentifier(identifier);
  const isOurs = parsed?.repository === repository.identifier && isId(parsed.localId);
  return isOurs ? parsed.localId : findOldItem(db, identifier);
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
  const id = await idOf(identifier, context);
  const records = id ? await findRecords(context.db, id) : [];
  await learnIdentifiers(context, records);
  return records;
}
