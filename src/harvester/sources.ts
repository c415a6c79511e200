import { type Db, firstRow, rows, sql } from '../platform/sql.js';
import type { Locale } from '../platform/wording.js';
import { type Credentials, withoutKeys } from './address.js';
import type { Timing } from './schedule.js';

/** How far a list has got. A run that finds one goes on from there. */
export interface Checkpoint {
  listId: number;
  /** Absent for a full list. */
  from?: string;
  /** The first page's `responseDate`, as ISO text. */
  startedAt?: string;
  /** The sets still to do, the one in hand first; null stands for the whole repository. */
  sets: (string | null)[];
  bookmark?: string;
  /** How many records of the set in hand have come. */
  done: number;
  /** Some record came without an identifier, so one that seems absent may not be. */
  hasGaps?: boolean;
  /** Some set's list ended well short of the length that it announced. */
  isShort?: boolean;
}

/** What an archivist decides about a source. */
export interface SourceSettings extends Pick<Timing, 'schedule' | 'isPaused'> {
  url: string;
  name: string;
  /** Null until the first run has asked which formats there are. */
  prefix: string | null;
  sets: string[];
  archive: string | null;
  isHidden: boolean;
  isReexposed: boolean;
  /** Named on the command line, and so allowed to be on a private network. */
  isTrusted: boolean;
  locale: Locale;
}

/** Its credentials are not part of it, so that no page or log can show them by accident. */
export interface Source extends SourceSettings, Timing {
  id: number;
  hasLogin: boolean;
  hasApiKey: boolean;
  harvestedUntil: Date | null;
  checkpoint: Checkpoint | null;
  sweptAt: Date | null;
  expectsAbsences: boolean;
  mappedBy: string | null;
  isFailureMailed: boolean;
}

export const SOURCE_COLUMNS = sql`
  id, url, name, prefix, sets, archive, schedule, locale, failures, checkpoint,
  is_paused as "isPaused", is_hidden as "isHidden", is_reexposed as "isReexposed",
  is_trusted as "isTrusted", attempted_at as "attemptedAt", harvested_until as "harvestedUntil",
  swept_at as "sweptAt", expects_absences as "expectsAbsences", mapped_by as "mappedBy",
  is_failure_mailed as "isFailureMailed",
  credentials -> 'basic' is not null as "hasLogin",
  credentials -> 'apiKey' is not null as "hasApiKey"`;

export function listSources(db: Db): Promise<Source[]> {
  return rows<Source>(db, sql`select ${SOURCE_COLUMNS} from sources order by lower(name), id`);
}

export function findSource(db: Db, id: number): Promise<Source | undefined> {
  return firstRow<Source>(db, sql`select ${SOURCE_COLUMNS} from sources where id = ${id}`);
}

/** A final slash does not make another repository. */
export function findSourceByUrl(db: Db, url: string): Promise<Source | undefined> {
  return firstRow<Source>(
    db,
    sql`select ${SOURCE_COLUMNS} from sources where rtrim(url, '/') = rtrim(${url}, '/')`,
  );
}

/** Holds a source until the transaction ends. Whatever changes its records does this first. */
export function lockSource(db: Db, id: number): Promise<Source | undefined> {
  return firstRow<Source>(
    db,
    sql`select ${SOURCE_COLUMNS} from sources where id = ${id} for no key update`,
  );
}

export async function loadCredentials(db: Db, id: number): Promise<Credentials> {
  const row = await firstRow<{ credentials: Credentials | null }>(
    db,
    sql`select credentials from sources where id = ${id}`,
  );
  return row?.credentials ?? {};
}

export interface Origin {
  sourceName: string;
  sourceUrl: string;
  prefix: string;
  identifier: string;
  harvestedAt: Date;
  /** The record's own page at its source, if it names one. */
  pageUrl?: string | null;
}

/** Where a harvested unit came from. `lineIds` are its own id and its ancestors', nearest first. */
export async function findOrigin(db: Db, lineIds: string[]): Promise<Origin | undefined> {
  const origin = await firstRow<Origin>(
    db,
    sql`select name as "sourceName", url as "sourceUrl", prefix, identifier,
               harvested_at as "harvestedAt", page_url as "pageUrl"
        from source_records join sources on sources.id = source_id
        where unit_id = any(${lineIds})
        order by array_position(${lineIds}::text[], unit_id) limit 1`,
  );
  return origin && { ...origin, sourceUrl: withoutKeys(origin.sourceUrl) };
}
