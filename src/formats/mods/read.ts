import type { Description, Labelled } from '../../description/description.js';
import { languageCode } from '../../description/languages.js';
import { standardLevel } from '../../description/levels.js';
import {
  childAt,
  childElements,
  descendants,
  textAt,
  textOf,
  type XmlElement,
} from '../../xml/element.js';
import {
  addCode,
  addIdentifier,
  addLanguage,
  addLanguageCode,
  addProse,
  addScript,
  addTerm,
  addTitle,
  latest,
  onlyRecord,
} from '../collect.js';
import { isOtherRecord, levelFromSets } from '../dialect.js';
import type { ReadContext, Reader, ReadUnit } from '../format.js';
import { DATE_EVENTS, datesIn } from './read-dates.js';
import { readAgent, readSubject, textsOf, titleOf } from './read-headings.js';
import { readNote, typeOf } from './read-notes.js';

export const modsReader: Reader = {
  accepts: ({ name }) => name === 'mods' || name === 'modsCollection',
  start: (context) => (part) => readRecord(onlyRecord(part.element, 'mods'), context),
};

interface Reading extends ReadContext {
  unit: ReadUnit;
}

type ElementReader = (element: XmlElement, into: Description, reading: Reading) => void;

/** By names in lower case, since ArchivesSpace writes `titleinfo`. */
const READERS = new Map<string, ElementReader>(
  Object.entries<ElementReader>({
    titleinfo: readTitle,
    identifier: readIdentifier,
    name: readAgent,
    origininfo: readOrigin,
    physicaldescription: readPhysicalDescription,
    abstract: readSummary,
    tableofcontents: readSummary,
    note: readNote,
    accesscondition: readCondition,
    language: readLanguage,
    subject: readSubject,
    genre: (element, into) => addTerm(into, 'genres', textOf(element)),
    typeofresource: readResourceType,
    location: readLocation,
    relateditem: readRelatedItem,
    recordinfo: readRecordInfo,
  }),
);

function readRecord(mods: XmlElement, context: ReadContext): ReadUnit {
  const description: Description = {};
  const unit: ReadUnit = { number: 0, depth: 0, description };
  const reading = { ...context, unit };
  for (const element of childElements(mods)) {
    const read = READERS.get(element.name.toLowerCase());
    if (read) read(element, description, reading);
    else context.report.countUnmapped(element.name);
  }

  description.title ??= description.otherTitles?.shift();
  description.level ??= levelFromSets(context);
  // A component of a collection may leave it to its host to say where both are kept.
  const hosts = childElements(mods, 'relatedItem').filter((item) => typeOf(item) === 'host');
  const places = hosts.flatMap((host) => descendants(host, 'physicalLocation'));
  description.archive ??= textAt(places.find((place) => typeOf(place) === 'repository'));
  return unit;
}

function readTitle(titleInfo: XmlElement, into: Description): void {
  if (titleInfo.attributes.type) addTerm(into, 'otherTitles', titleOf(titleInfo));
  else addTitle(into, titleOf(titleInfo));
}

function readIdentifier(identifier: XmlElement, into: Description, { unit }: Reading): void {
  const { type, displayLabel, invalid } = identifier.attributes;
  const value = textAt(identifier) ?? '';
  if (type === 'uri') unit.pageUrl ??= value;
  const isOwnCode = type === 'local' || (!type && !displayLabel);
  if (isOwnCode && !invalid) addCode(into, value, displayLabel);
  else addIdentifier(into, value, displayLabel ?? type);
}

function readOrigin(originInfo: XmlElement, into: Description, { report }: Reading): void {
  for (const date of datesIn(originInfo)) (into.dates ??= []).push(date);
  for (const part of childElements(originInfo)) {
    if (part.name === 'publisher') {
      (into.names ??= []).push({ name: textOf(part), kind: 'organization' });
    } else if (part.name === 'place') {
      const named = childElements(part, 'placeTerm').find((term) => typeOf(term) !== 'code');
      addTerm(into, 'places', textOf(named));
    } else if (!DATE_EVENTS.has(part.name)) {
      report.countUnmapped(part.name);
    }
  }
}

function readPhysicalDescription(physical: XmlElement, into: Description): void {
  for (const part of childElements(physical)) {
    const text = textOf(part);
    const level = typeOf(part) === 'organization' ? standardLevel(text) : undefined;
    if (level) into.level ??= level;
    else if (part.name === 'form') addTerm(into, 'genres', text);
    else if (part.name !== 'extent') addProse(into, 'physicalCharacteristics', text);
    else addProse(into, 'extent', `${text} ${part.attributes.unit ?? ''}`);
  }
}

/** One that is not `shareable` must not leave the system that holds it. */
function readSummary(summary: XmlElement, into: Description, { unit }: Reading): void {
  const holder = summary.attributes.shareable === 'no' ? (unit.internal ??= {}) : into;
  addProse(holder, 'scopeAndContent', textOf(summary));
}

function readCondition(condition: XmlElement, into: Description): void {
  const isAboutUse = /use|reproduction|rights|licen/.test(typeOf(condition));
  const text = textAt(condition) ?? condition.attributes.href ?? '';
  addProse(into, isAboutUse ? 'reproductionConditions' : 'accessConditions', text);
}

/** A name beside its code adds nothing. */
function readLanguage(language: XmlElement, into: Description): void {
  const isCode = (term: XmlElement): boolean => typeOf(term) === 'code';
  const terms = childElements(language, 'languageTerm');
  const codes = terms.filter(isCode).flatMap((term) => textAt(term) ?? []);
  for (const code of codes) addLanguageCode(into, languageCode(code) ?? code);
  if (codes.length === 0) addLanguage(into, textAt(terms[0] ?? language) ?? '');
  for (const script of childElements(language, 'scriptTerm').filter(isCode)) {
    addScript(into, textOf(script));
  }
}

function readResourceType(type: XmlElement, into: Description): void {
  if (type.attributes.collection === 'yes') into.level ??= 'collection';
  addTerm(into, 'genres', textOf(type));
}

function readLocation(location: XmlElement, into: Description, reading: Reading): void {
  if (childElements(location).length === 0) addProse(into, 'note', textOf(location));
  for (const place of childElements(location, 'physicalLocation')) {
    const isArchive = !into.archive && /^(|repository|current|text)$/.test(typeOf(place));
    if (isArchive) into.archive = textAt(place);
    else addContainer(into, textOf(place), place.attributes.type);
  }
  for (const shelf of descendants(location, 'shelfLocator')) addContainer(into, textOf(shelf));
  for (const url of childElements(location, 'url')) readUrl(url, into, reading);
}

function addContainer(into: Description, value: string, label?: string): void {
  const isRepeat = (other: Labelled): boolean => other.value === value && other.label === label;
  if (!latest(into.containers).some(isRepeat)) (into.containers ??= []).push({ value, label });
}

function readUrl(url: XmlElement, into: Description, { unit }: Reading): void {
  const { access, usage, displayLabel, note } = url.attributes;
  const address = textAt(url) ?? '';
  if (access === 'raw object' || access === 'preview') {
    const role = access === 'preview' ? 'thumbnail' : note;
    (into.digitalObjects ??= []).push({ url: address, title: displayLabel, role });
  } else if (!unit.pageUrl || usage?.startsWith('primary')) {
    unit.pageUrl = address;
  } else if (address !== unit.pageUrl) {
    addIdentifier(into, address, displayLabel);
  }
}

function readRelatedItem(item: XmlElement, into: Description, reading: Reading): void {
  const type = typeOf(item);
  const parent = textsOf(item, 'identifier').find((value) => isOtherRecord(value, reading));
  if (type === 'host' && parent) {
    const order = childElements(item, 'part').find((part) => typeOf(part) === 'siblingorder');
    reading.unit.place ??= { parentIdentifier: parent, position: textAt(order) };
    return;
  }

  const titleInfo = childAt(item, 'titleInfo');
  const citation = [
    titleInfo ? titleOf(titleInfo) : (item.attributes.displayLabel ?? item.attributes.otherType),
    textAt(item, 'identifier'),
    textAt(item, 'location', 'url') ?? item.attributes.href,
  ];
  addProse(into, RELATIONS.get(type) ?? 'relatedUnits', citation.filter(Boolean).join(', '));
}

const RELATIONS = new Map<string, 'originals' | 'copies' | 'publicationNote'>([
  ['original', 'originals'],
  ['otherformat', 'copies'],
  ['isreferencedby', 'publicationNote'],
]);

function readRecordInfo(recordInfo: XmlElement, into: Description, reading: Reading): void {
  for (const part of childElements(recordInfo)) {
    const text = textAt(part) ?? '';
    if (part.name === 'descriptionStandard') addProse(into, 'rules', text);
    else if (/^record(Creation|Change)Date$/.test(part.name))
      addProse(into, 'descriptionDates', text);
    else if (/^record(Origin|InfoNote)$/.test(part.name)) addProse(into, 'archivistNote', text);
    else if (text !== reading.identifier) reading.report.countUnmapped(part.name);
  }
}
