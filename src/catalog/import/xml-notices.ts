import type { Notice } from '../../formats/notice.js';

/** The XML readers also serve the harvester's log, and so speak English. These are their sentences. */
const SENTENCES = Object.entries({
  ampersand: /^an "&" stands alone/,
  unclosed: /^the document ends before <(?<name>.+)> of line (?<opened>\d+)/,
  mismatch: /^this closing tag does not match <(?<name>.+)> of line (?<opened>\d+)/,
  illFormed: /^not well-formed XML \((?<detail>.*)\)$/,
  noElement: /^there is no XML element/,
  empty: /^the document is empty/,
  notUtf8: /^the bytes here are not UTF-8/,
  notAsDeclared: /^the bytes here are not (?<name>.+), as declared/,
  unknownEncoding: /^the declared encoding "(?<name>.+)" is unknown/,
  reallyUtf8: /^declared as (?<name>.+) but saved as UTF-8/,
  undeclaredEntity: /^the entity (?<name>\S+) is not declared/,
  circularEntity: /^the entity (?<name>\S+) refers to itself/,
  outsideEntity: /^the entity (?<name>\S+) names an outside file/,
  entityInAttribute: /^an entity puts a "<" in an attribute/,
  tooManyDefaults: /^the DTD gives <(?<name>.+)> more than (?<limit>\d+)/,
  tooDeep: /^nesting goes past the limit of (?<limit>\S+)/,
  tooManyEntities: /^entities expand past the limit of (?<limit>\S+)/,
  longText: /^a text goes past the limit of (?<limit>\S+)/,
  unknownRootIn: /^the root element <(?<name>.+)> in the namespace (?<namespace>.+) is of no/,
  unknownRoot: /^the root element <(?<name>.+)> is of no/,
  noArchdesc: /^<ead> has no <archdesc>/,
  second: /^a second <(?<name>.+)>: give each its own file/,
  noRecord: /^<(?<root>.+)> holds no <(?<name>.+)>$/,
  noMarcFields: /^<record> has no MARC data fields/,
  unimarc: /^the record is in UNIMARC/,
  unknownStatus: /^the publication status "(?<value>.*)" is not known/,
  moreWarnings: /^there are more warnings than these/,
});

/** An XML reader's error or warning, for a reader of any language. */
export function xmlNotice(sentence: string, line?: number): Notice {
  for (const [name, pattern] of SENTENCES) {
    const match = pattern.exec(sentence);
    if (match) return { key: `importer.xml.${name}`, values: { ...match.groups }, line };
  }
  return { key: 'importer.xml.other', values: { detail: sentence }, line };
}
