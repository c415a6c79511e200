// The library's own shapes. The program's inner types may change, and these may only grow.
import type { Description } from '../description/description.js';
import type { ArchiveProfile } from '../description/isdiah.js';

/** A description with its place in a hierarchy. */
export interface Unit extends Description {
  /** Unique within its document. At the top of a harvested record, the OAI identifier. */
  id: string;
  /** Null at the top. */
  parentId: string | null;
  /** Its own status, whatever that of its ancestors. By default, `published`. */
  status?: 'published' | 'draft' | 'review' | 'withdrawn';
  /** Orders siblings, when compared as text. Without it they keep the order of the list. */
  position?: string;
  /** The address of its own page on the web. */
  url?: string;
  /** What the document marks as not for the public. */
  internal?: Description;
}

/**
 * A document: its path or `file:` URL, its bytes, a stream of them, or its text. A string is
 * taken for the text if it starts with `<` or has more than one line.
 */
export type Input = string | URL | Uint8Array | ArrayBuffer | AsyncIterable<Uint8Array | string>;

export interface ReadOptions {
  /** Told, in English, of what was guessed at, repaired or left out. */
  onWarning?: (message: string) => void;
}

/** `ead` is EAD 2002, and `csv` is AtoM's. `dc` and `mods` hold a single unit. */
export type Format = 'ead' | 'ead3' | 'csv' | 'dc' | 'mods';

export interface WriteOptions {
  /** The language of the descriptions, such as `es`, for the `culture` column of a CSV. */
  language?: string;
}

/** An institution, with the elements of ISDIAH. */
export interface Archive extends ArchiveProfile {
  name: string;
}

export interface RequestOptions extends ReadOptions {
  /** The key that the repository asks for, as AtoM may. A user and password go in the URL. */
  apiKey?: string;
  /** How often a request is repeated after a fault that may pass. By default, 3. */
  retries?: number;
  signal?: AbortSignal;
}

export interface RecordOptions extends RequestOptions {
  /** By default `oai_dc`, which every repository has. */
  metadataPrefix?: string;
}

export interface ListOptions extends RecordOptions {
  set?: string;
  /** A string is sent as it is, and a `Date` as finely as the repository takes it. */
  from?: string | Date;
  until?: string | Date;
}

export interface Repository {
  name: string;
  /** The address that answered, after any redirects. */
  baseUrl: string;
  granularity: 'YYYY-MM-DD' | 'YYYY-MM-DDThh:mm:ssZ';
  deletedRecord: 'no' | 'transient' | 'persistent';
}

export interface MetadataFormat {
  prefix: string;
  namespace: string;
  schema: string;
}

export interface OaiSet {
  spec: string;
  name: string;
}

export interface OaiHeader {
  identifier: string;
  datestamp: string;
  setSpecs: string[];
  deleted: boolean;
}

export interface OaiRecord extends OaiHeader {
  /** The XML inside `metadata`, with the namespaces that it needs. A deleted record has none. */
  xml?: string;
  /** What it describes, the top unit first. Empty if it is deleted, or has a `problem`. */
  descriptions: Unit[];
  /** Why it could not be read: its format is another one, for example. */
  problem?: string;
}
