import { atomCsv } from '../catalog/export/atom-csv.js';
import { dublinCore } from '../formats/dc/write.js';
import { eadFindingAid } from '../formats/ead/write.js';
import { ead3FindingAid } from '../formats/ead/write-ead3.js';
import * as eag from '../formats/eag/write.js';
import type { FindingAidFormat, Links, ServedUnit, UnitFormat } from '../formats/format.js';
import { mods } from '../formats/mods/write.js';
import { writeFindingAid } from '../formats/write-finding-aid.js';
import { translator } from '../platform/wording.js';
import { isElement, type XmlElement } from '../xml/element.js';
import { writeXml, XML_DECLARATION } from '../xml/write.js';
import { checkedArchive, type CheckedUnit, checkedUnits, invalid } from './check.js';
import type { Archive, Format, Unit, WriteOptions } from './types.js';

type Writer = (units: CheckedUnit[], options: WriteOptions) => Promise<string> | string;

const WRITERS: Record<Format, Writer> = {
  ead: (units) => findingAid(eadFindingAid, units),
  ead3: (units) => findingAid(ead3FindingAid, units),
  csv: (units, { language }) => joined(atomCsv([units], { culture: language })),
  dc: (units) => record(dublinCore, units),
  mods: (units) => record(mods, units),
};

const URI = /^[a-z][a-z0-9+.-]*:\S+$/i;
const NAME_PART = /^[\w.-]+$/;

/**
 * Writes units, which may come in any order, as a document. Drafts and internal notes are marked
 * in EAD and CSV. Dublin Core and MODS leave internal notes out.
 */
export async function writeDescriptions(
  units: Partial<Unit> | Iterable<Partial<Unit>>,
  format: Format,
  options: WriteOptions = {},
): Promise<string> {
  if (!Object.hasOwn(WRITERS, format)) {
    throw invalid(`The format must be one of ${Object.keys(WRITERS).join(', ')}.`);
  }
  return WRITERS[format](checkedUnits(units), options);
}

/** Writes the description of an institution as EAG 2012. */
export async function writeEag(archive: Archive): Promise<string> {
  const { name, profile } = checkedArchive(archive);
  const labelOf = (key: string): string => translator('en')(`archives.elements.${key}`);
  const entry = { id: name, name, profile, holdings: [] };
  return Promise.resolve(documentOf(eag.writeEag(entry, { date: new Date(), labelOf })));
}

function findingAid(format: FindingAidFormat, units: CheckedUnit[]): Promise<string> {
  const ids = new Set<string | null>(units.map(({ id }) => id));
  const tops = units.filter(({ parentId }) => !ids.has(parentId)).length;
  if (tops !== 1) throw invalid(`EAD holds one top unit and its parts, and there are ${tops}.`);

  const componentId = componentIds();
  const standalone: FindingAidFormat = {
    ...format,
    frame: (top, links) => format.frame(top, links).map(withoutBlanks),
    component: (unit) => format.component({ ...unit, id: componentId(unit.id) }),
  };
  const parts = writeFindingAid(standalone, [units.map(served)], linksOf(units), '\n');
  return joined(parts, XML_DECLARATION);
}

/** The writer puts `id-` before each, and the whole must be a unique XML name. */
function componentIds(): (id: string) => string {
  const taken = new Set<string>();
  return (id) => {
    let name = NAME_PART.test(id) ? id.replace(/^id-/, '') : String(taken.size + 2);
    while (taken.has(name)) name = `_${name}`;
    taken.add(name);
    return name;
  };
}

function record(format: UnitFormat, units: CheckedUnit[]): string {
  const [unit] = units;
  if (!unit || units.length > 1) {
    throw invalid(`Dublin Core and MODS hold one unit, and there are ${units.length}.`);
  }
  const parentId = URI.test(unit.parentId ?? '') ? unit.parentId : null;
  const root = format.write({ ...served(unit), parentId }, unit.description, linksOf(units));
  return documentOf(withoutBlanks(root));
}

function served(unit: CheckedUnit): ServedUnit {
  return { ...unit, draft: unit.status !== 'published', withheld: unit.internal };
}

/** Outside a catalogue, a unit may have no page and no identifier that others could use. */
function linksOf([top]: CheckedUnit[]): Links {
  return {
    page: (id) => (id === top?.id ? (top.url ?? '') : ''),
    identifier: (id) => (URI.test(id) ? id : ''),
  };
}

/** Takes out the attributes and elements that such blank links leave with nothing to say. */
function withoutBlanks(element: XmlElement): XmlElement {
  const attributes = Object.entries(element.attributes).filter(([, value]) => value !== '');
  const children = element.children
    .filter((child) => !isBlank(child))
    .map((child) => (isElement(child) ? withoutBlanks(child) : child));
  return { ...element, attributes: Object.fromEntries(attributes), children };
}

function isBlank(node: XmlElement | string): boolean {
  return isElement(node) ? node.children.length > 0 && node.children.every(isBlank) : node === '';
}

function documentOf(root: XmlElement): string {
  return `${XML_DECLARATION}${writeXml(root)}\n`;
}

async function joined(parts: AsyncIterable<string>, start = ''): Promise<string> {
  let text = start;
  for await (const part of parts) text += part;
  return text;
}
