import { isOnlyDate, parseDateText } from '../../description/dates/parse.js';
import { formatIsoRange, parseIsoRange } from '../../description/dates/range.js';
import type { Description } from '../../description/description.js';
import { languageCode } from '../../description/languages.js';
import { standardLevel } from '../../description/levels.js';
import { isWebAddress, tidyLine, tidyProse } from '../../description/text.js';
import { unitDate } from '../../description/unit-date.js';
import { parseOaiIdentifier } from '../../oai/identifier.js';
import { childElements, textOf, type XmlElement } from '../../xml/element.js';
import { addIdentifier, addLanguageCode, addLanguageNote, addProse, addTitle } from '../collect.js';
import type { ReadContext, Reader, ReadUnit } from '../format.js';

export const dublinCoreReader: Reader = {
  accepts: (root) => root.name === 'dc',
  start: (context) => (part) => readRecord(part.element, context),
};

type FieldReader = (value: string, into: Description) => void;

const FIELD_READERS = new Map<string, FieldReader>(
  Object.entries<FieldReader>({
    title: (value, into) => addTitle(into, value),
    identifier: readIdentifier,
    creator: (name, into) => (into.creators ??= []).push({ name }),
    contributor: (name, into) => (into.names ??= []).push({ name }),
    subject: (value, into) => (into.subjects ??= []).push(value),
    description: (value, into) => addProse(into, 'scopeAndContent', value),
    format: (value, into) => addProse(into, 'extent', value),
    source: (value, into) => addProse(into, 'originals', value),
    relation: (value, into) => addProse(into, 'relatedUnits', value),
    rights: readRights,
    type: readType,
    language: readLanguage,
    date: readDate,
    coverage: readCoverage,
    publisher: readPublisher,
  }),
);

/** The meaning of these depends on the dates and the level, so they are read last. */
const DEPENDENT = new Set(['coverage', 'publisher']);

function readRecord(root: XmlElement, { identifier = '', report }: ReadContext): ReadUnit {
  const fields = childElements(root)
    .map((field) => ({ name: field.name, value: tidyProse(textOf(field)) }))
    .filter(({ value }) => value !== '')
    .sort((a, b) => Number(DEPENDENT.has(a.name)) - Number(DEPENDENT.has(b.name)));

  const repository = parseOaiIdentifier(identifier)?.repository;
  const parent = fields.find(
    ({ name, value }) =>
      name === 'relation' && repository && parseOaiIdentifier(value)?.repository === repository,
  );

  const description: Description = {};
  for (const field of fields.filter((other) => other !== parent)) {
    const read = FIELD_READERS.get(field.name);
    if (read) read(field.value, description);
    else report.countUnmapped(field.name);
  }
  return { number: 0, depth: 0, description, place: { parentIdentifier: parent?.value } };
}

function readIdentifier(value: string, into: Description): void {
  if (into.referenceCode || isWebAddress(value)) addIdentifier(into, value);
  else into.referenceCode = value;
}

function readRights(value: string, into: Description): void {
  addProse(into, into.accessConditions ? 'reproductionConditions' : 'accessConditions', value);
}

function readType(value: string, into: Description): void {
  const level = into.level ? undefined : standardLevel(value);
  if (level) into.level = level;
  else (into.genres ??= []).push(value);
}

function readLanguage(value: string, into: Description): void {
  const code = languageCode(value);
  if (code) addLanguageCode(into, code);
  else addLanguageNote(into, value);
}

function readDate(value: string, into: Description): void {
  const date = unitDate(tidyLine(value), parseIsoRange(value));
  if (date) (into.dates ??= []).push(date);
}

/** Coverage is a place, or a date as written, which may be one that `dc:date` gave in ISO form. */
function readCoverage(value: string, into: Description): void {
  if (!isOnlyDate(value)) {
    (into.places ??= []).push(value);
    return;
  }
  const { range } = parseDateText(value);
  const same = range && into.dates?.find((date) => date.text === formatIsoRange(range));
  if (same) same.text = value;
  else (into.dates ??= []).push({ text: value, ...range });
}

/** An archive names itself as publisher; a library names whoever published the book. */
function readPublisher(value: string, into: Description): void {
  if (into.level && !into.archive) into.archive = value;
  else (into.names ??= []).push({ name: value, kind: 'organization' });
}
