import {
  countRecords,
  listRecords,
  type RecordFilter,
  type RecordKey,
  type StoredRecord,
} from '../catalog/records.js';
import { dublinCore } from '../formats/dc/write.js';
import type { ServedFormat } from '../formats/format.js';
import { servedFormat } from '../formats/served.js';
import { parseDatestamp, SECONDS } from '../oai/datestamp.js';
import { writeXml } from '../xml/write.js';
import { noteDelivered, type VerbContext } from './context.js';
import { oaiError, OaiErrors, unknownFormat } from './errors.js';
import { idOf, learnIdentifiers } from './identifiers.js';
import type { OaiRequest } from './request.js';
import { setFilter } from './sets.js';
import { badToken, decodeToken, encodeToken, fieldsOf, parseCount, tokenElement } from './token.js';

/** A list's arguments, and how far it has got. */
interface ListState {
  request: OaiRequest;
  cursor: number;
  /** Counted once, for the first page. */
  size?: number;
  after?: RecordKey;
}

export interface ListPage {
  format: ServedFormat;
  records: StoredRecord[];
  /** The resumption token element, given how many of the records went into the reply. */
  ending(sent: number): Promise<string>;
}

/**
 * Whether this asks for a list that is made of rows of `records` alone. Each of those is whole in
 * itself, so such a page needs no snapshot.
 */
export function isOfStoredRecords(parameters: URLSearchParams): boolean {
  const verb = parameters.get('verb');
  if (verb !== 'ListRecords') return verb === 'ListIdentifiers';
  const token = parameters.get('resumptionToken');
  const prefix = token ? fieldsOf(token)[0] : parameters.get('metadataPrefix');
  return prefix === dublinCore.prefix;
}

/** The page that ListIdentifiers and ListRecords both serve. */
export async function loadListPage(given: OaiRequest, context: VerbContext): Promise<ListPage> {
  const { db, repository } = context;
  const state = given.resumptionToken ? resume(given) : { request: given, cursor: 0 };
  const { verb, metadataPrefix = '', from, until, set } = state.request;
  const format = servedFormat(metadataPrefix);
  if (!format) throw new OaiErrors([unknownFormat(metadataPrefix)]);

  const filter: RecordFilter = {
    prefix: format.prefix,
    from: parseDatestamp(from ?? '')?.first,
    until: parseDatestamp(until ?? '')?.last,
    set: set ? await filterOf(set, context) : undefined,
  };
  // One more than a page tells whether there is a next page, so that no list ends on an empty one.
  const limit = repository.pageSize + 1;
  const found = await listRecords(db, filter, {
    after: state.after,
    limit,
    withXml: verb === 'ListRecords',
  });
  if (found.length === 0) throw oaiError('noRecordsMatch', 'No record matches the request.');
  await learnIdentifiers(context, found);

  async function ending(sent: number): Promise<string> {
    noteDelivered(context, found.slice(0, sent));
    const after = found[sent - 1];
    const cursor = state.cursor + sent;
    if (!after || sent === found.length) {
      return writeXml(tokenElement(undefined, state.cursor, cursor));
    }
    const size = Math.max(state.size ?? (await countRecords(db, filter)), cursor + 1);
    return writeXml(tokenElement(suspend({ ...state, cursor, size, after }), state.cursor, size));
  }
  return { format, records: found.slice(0, repository.pageSize), ending };
}

/** AtoM's set for a fonds is that fonds's OAI identifier. */
async function filterOf(set: string, context: VerbContext): Promise<RecordFilter['set']> {
  const fonds = set.startsWith('oai:') ? await idOf(set, context) : undefined;
  return fonds ? { fonds } : setFilter(set);
}

function suspend({ request, cursor, size, after }: Required<ListState>): string {
  const { verb, metadataPrefix, from, until, set } = request;
  const key = [Number(after.isDeleted), after.datestamp, after.id];
  return encodeToken(verb, [metadataPrefix, from, until, set, cursor, size, ...key]);
}

function resume({ verb, resumptionToken = '' }: OaiRequest): ListState {
  const fields = decodeToken(verb, resumptionToken);
  const [metadataPrefix = '', from, until, set, cursor, size, deleted, datestamp = '', id] = fields;
  const hasKey = parseDatestamp(datestamp)?.granularity === SECONDS;
  const hasDates = [from, until].every((bound) => !bound || parseDatestamp(bound));
  if (!hasKey || !id || !hasDates || !servedFormat(metadataPrefix)) throw badToken(verb);
  return {
    request: { verb, metadataPrefix, from, until, set },
    cursor: parseCount(verb, cursor),
    size: parseCount(verb, size),
    after: { isDeleted: deleted === '1', datestamp, id },
  };
}
