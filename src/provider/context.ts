import type { StoredRecord } from '../catalog/records.js';
import type { Links } from '../formats/format.js';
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

export function noteDelivered({ delivery }: VerbContext, records: StoredRecord[]): void {
  delivery.prefix = records[0]?.prefix;
  delivery.items = records.length;
  delivery.tombstones = records.filter(({ isDeleted }) => isDeleted).length;
}
