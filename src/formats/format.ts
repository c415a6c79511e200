import type { Description } from '../description/description.js';
import type { Inherited } from '../description/inheritance.js';
import type { MetadataFormat } from '../oai/protocol.js';
import type { XmlElement } from '../xml/element.js';
import type { Part } from '../xml/stream.js';
import type { ReadReport } from './report.js';

/** One unit of a document. */
export interface ReadUnit {
  /** Counts the document's units from 0, each parent before its children. */
  number: number;
  /** Undefined for the document's top unit. */
  parentNumber?: number;
  depth: number;
  description: Description;
  /** What the document marks as not for the public. */
  internal?: Description;
  draft?: boolean;
  xmlId?: string;
  /** Where a record that holds a single unit says that it belongs. */
  place?: { parentIdentifier?: string; position?: string };
  /** The record's own page at its source. Only the top unit has one. */
  pageUrl?: string;
  /** The id in that address, if the document is EAD as Legajo exports it. */
  exportedId?: string;
  /** The namespace of the document's root. Only the top unit has one. */
  namespace?: string;
}

export interface ReadContext {
  report: ReadReport;
  /** The OAI identifier of the record being read, if it is one. */
  identifier?: string;
  /** The sets in that record's header. */
  setSpecs?: string[];
  /** Its `about` containers. */
  about?: XmlElement[];
}

export interface Reader {
  accepts(root: XmlElement): boolean;
  /** Whether an element is a unit of its own, to be read and forgotten as soon as it closes. */
  isComponent?(element: XmlElement, ancestors: readonly XmlElement[]): boolean;
  /** Starts a document. The function is given each component, and last the root. */
  start(context: ReadContext): (part: Part) => ReadUnit;
}

/** A unit, as the writers take it. */
export interface ServedUnit {
  id: string;
  parentId: string | null;
  position: string;
  description: Description;
  /** Set only by an export for staff. A stored unit has neither name, so none leaks by accident. */
  draft?: boolean;
  withheld?: Description;
}

/** The addresses of units, which depend on the server and not on the catalogue. */
export interface Links {
  page(id: string): string;
  identifier(id: string): string;
}

interface Versioned extends MetadataFormat {
  /** Raise it when the mapping changes: the records that come out differently get new datestamps. */
  version: number;
}

/** A format with a record for every unit. */
export interface UnitFormat extends Versioned {
  scope: 'unit';
  write(unit: ServedUnit, effective: Inherited, links: Links): XmlElement;
}

/** A format with a record for every top-level unit, holding its whole hierarchy. */
export interface FindingAidFormat extends Versioned {
  scope: 'findingAid';
  /** The elements that enclose the components, outermost first. */
  frame(top: ServedUnit, links: Links): XmlElement[];
  component(unit: ServedUnit): XmlElement;
}

export type ServedFormat = UnitFormat | FindingAidFormat;
