import type { Description } from '../../description/description.js';
import { TEXT_ELEMENTS, type TextKey } from '../../description/elements.js';
import { childElements, descendants, isElement, type XmlElement } from '../../xml/element.js';
import { addProse, addTerm, type TermKey } from '../collect.js';
import type { ReadReport } from '../report.js';
import { hasOwnText, lineOf, proseOf } from './prose.js';
import { DID_READERS, type ElementReader, NAME_KINDS, readName } from './read-did.js';
import { ATOM_CONTROL_TYPES, PLACE_TYPES, RULES_TYPE, STATUS_TYPE, typeOf } from './vocabulary.js';

/** The ISAD(G) element that each section of prose belongs to. */
const SECTIONS = new Map<string, TextKey>([
  ...TEXT_ELEMENTS.flatMap(({ ead, key }) => (ead ? [[ead, key] as const] : [])),
  ['abstract', 'scopeAndContent'],
  ['fileplan', 'arrangement'],
  ['organization', 'arrangement'],
  ['legalstatus', 'accessConditions'],
  ['separatedmaterial', 'relatedUnits'],
  ['note', 'note'],
  ['didnote', 'note'],
]);

/** Elements that only group others. `admininfo` and `add` are left over from EAD 1.0. */
const GROUPS = new Set(
  'did descgrp admininfo add dsc controlaccess physdescset daogrp daoset'.split(' '),
);

/** Citations stand in these sections without paragraphs, one after another. */
const CITATIONS = new Set(['bibref', 'archref', 'extref', 'ref', 'title']);

function termReader(key: TermKey): ElementReader {
  return (element, into) => addTerm(into, key, readName(element).name);
}

const readNamePoint: ElementReader = (element, into) => (into.names ??= []).push(readName(element));

const READERS = new Map<string, ElementReader>([
  ...Object.entries(DID_READERS),
  ...[...NAME_KINDS.keys()].map((name) => [name, readNamePoint] as const),
  ['subject', termReader('subjects')],
  ['occupation', termReader('subjects')],
  ['function', termReader('subjects')],
  ['title', termReader('subjects')],
  ['geogname', termReader('places')],
  ['genreform', termReader('genres')],
]);

/** Reads what an `archdesc` or a component says of itself. Elements may stand out of place. */
export function readContent(group: XmlElement, into: Description, report: ReadReport): void {
  if (hasOwnText(group)) report.countUnmapped(`${group.name}/text()`);
  for (const child of childElements(group)) readElement(child, into, report);
}

function readElement(element: XmlElement, into: Description, report: ReadReport): void {
  const read = READERS.get(element.name);
  const key = SECTIONS.get(element.name);
  if (read) read(element, into, report);
  else if (key) readSection(element, key, into, report);
  else if (GROUPS.has(element.name)) readContent(element, into, report);
  else report.countUnmapped(element.name);
}

function readSection(
  section: XmlElement,
  usualKey: TextKey,
  into: Description,
  report: ReadReport,
): void {
  const type = typeOf(section);
  if (type === STATUS_TYPE || PLACE_TYPES.has(type)) return;
  if (ATOM_CONTROL_TYPES.has(type)) return report.countUnmapped(`${section.name}[@type=${type}]`);

  let key = usualKey;
  if (type === 'sourcesDescription') key = 'archivistNote';
  if (type === RULES_TYPE && key === 'archivistNote') key = 'rules';

  const [first] = childElements(section);
  // A heading repeats the element's name, except in a general note, where it gives the subject.
  const heading = first?.name === 'head' && key !== 'note' ? first : undefined;
  if (heading) report.countUnmapped('head');
  const children = section.children.filter((child) => child !== heading);
  addProse(into, key, sectionProse({ ...section, children }, key, into, report));
}

/** The text of a section. What belongs to another element is read as that, and left out. */
function sectionProse(
  section: XmlElement,
  key: TextKey,
  into: Description,
  report: ReadReport,
): string {
  const paragraphs: string[] = [];
  let run: XmlElement = { ...section, children: [] };
  function endRun(...following: string[]): void {
    paragraphs.push(proseOf(run), ...following);
    run = { ...section, children: [] };
  }

  const citationsStandAlone = !hasOwnText(section);
  for (const child of section.children) {
    if (!isElement(child)) {
      run.children.push(child);
    } else if (child.name === 'note' || SECTIONS.get(child.name) === key) {
      endRun(sectionProse(child, key, into, report));
    } else if (SECTIONS.has(child.name) || child.name.startsWith('dao')) {
      readElement(child, into, report);
    } else if (key !== 'archivistNote' || !takeDates(child, into)) {
      run.children.push(child);
      if (citationsStandAlone && CITATIONS.has(child.name)) endRun();
    }
  }
  endRun();
  return paragraphs.join('\n\n');
}

/** Dates within `processinfo` are 3.7.3. Tells whether the block held nothing else. */
function takeDates(block: XmlElement, into: Description): boolean {
  const dates = block.name === 'date' ? [block] : descendants(block, 'date');
  for (const date of dates) addProse(into, 'descriptionDates', proseOf(date));
  return dates.length > 0 && dates.map(lineOf).join(' ') === lineOf(block);
}
