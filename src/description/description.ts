import type { DateRange } from './dates/range.js';

/** A date as the archivist wrote it, with the range that it covers when that can be told. */
export interface UnitDate extends DateRange {
  text: string;
  type?: 'inclusive' | 'bulk';
  /** What happened then, if not creation: "accumulation", for example. */
  event?: string;
}

export interface Name {
  name: string;
  kind?: 'person' | 'family' | 'organization';
}

export interface Language {
  /** ISO 639-2/B where the source allows. */
  codes?: string[];
  /** ISO 15924. */
  scripts?: string[];
  note?: string;
}

export interface Labelled {
  value: string;
  label?: string;
}

/** A file in this catalogue's own store. */
export interface UploadedFile {
  name: string;
  /** Its media type, as told from its content. */
  type: string;
  bytes: number;
  sha256: string;
  /** In pixels, for an image that could be read. */
  width?: number;
  height?: number;
}

export interface DigitalObject {
  /** For an upload, a path beneath its unit's page. */
  url: string;
  title?: string;
  role?: string;
  /** Publishing the unit publishes this file, so no reader of outside data may set it. */
  file?: UploadedFile;
}

/**
 * What is said of one unit, by ISAD(G). Every element is optional, since real records lack even
 * the essential ones. In prose, a blank line separates paragraphs.
 */
export interface Description {
  referenceCode?: string;
  title?: string;
  dates?: UnitDate[];
  /** One of `LEVELS`, or the archive's own word. */
  level?: string;
  extent?: string;

  creators?: Name[];
  creatorHistory?: string;
  archivalHistory?: string;
  acquisition?: string;

  scopeAndContent?: string;
  appraisal?: string;
  accruals?: string;
  arrangement?: string;

  accessConditions?: string;
  reproductionConditions?: string;
  language?: Language;
  physicalCharacteristics?: string;
  findingAids?: string;

  originals?: string;
  copies?: string;
  relatedUnits?: string;
  publicationNote?: string;

  note?: string;

  archivistNote?: string;
  rules?: string;
  descriptionDates?: string;

  subjects?: string[];
  names?: Name[];
  places?: string[];
  genres?: string[];
  digitalObjects?: DigitalObject[];

  /** The name of the holding archive. */
  archive?: string;
  /** With `repositoryCode`, the parts of 3.1.1 that precede the archive's own code. */
  countryCode?: string;
  repositoryCode?: string;
  /** The identifier of the finding aid that this unit heads. */
  findingAidId?: string;
  otherIdentifiers?: Labelled[];
  otherTitles?: string[];
  /** Boxes, folders and reels, outermost first. */
  containers?: Labelled[];
}
