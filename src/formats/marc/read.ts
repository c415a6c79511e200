import { parseIsoRange } from '../../description/dates/range.js';
import type { Description, Name } from '../../description/description.js';
import type { TextKey } from '../../description/elements.js';
import { languageCode } from '../../description/languages.js';
import { standardLevel } from '../../description/levels.js';
import { unitDate } from '../../description/unit-date.js';
import { childAt, childElements, textOf, type XmlElement } from '../../xml/element.js';
import { XmlError } from '../../xml/error.js';
import {
  addCode,
  addDate,
  addIdentifier,
  addLanguageCode,
  addLanguageNote,
  addProse,
  addTerm,
  addTitle,
  byEachName,
  onlyRecord,
  type TermKey,
} from '../collect.js';
import { isArchivesSpace, isOtherRecord, levelFromSets } from '../dialect.js';
import type { ReadContext, Reader, ReadUnit } from '../format.js';
import { bare, type DataField, dataFieldOf, headingOf, joined, lineOf, valuesOf } from './field.js';

/** MARC 21 bibliographic records in MARCXML. */
export const marcReader: Reader = {
  accepts: ({ name, namespace = 'marc' }) =>
    (name === 'record' || name === 'collection') && /marc/i.test(namespace),
  start: (context) => (part) => readRecord(onlyRecord(part.element, 'record'), context),
};

interface Reading extends ReadContext {
  unit: ReadUnit;
}

type FieldReader = (field: DataField, into: Description, reading: Reading) => void;

function prose(key: TextKey): FieldReader {
  return (field, into) => addProse(into, key, joined(field));
}

/** In these fields, `$x` is a note that is not for the public. */
function noteWithNonpublic(key: TextKey): FieldReader {
  return (field, into, { unit }) => {
    const subfields = field.subfields.filter(({ code }) => code !== 'x');
    addProse(into, key, joined({ ...field, subfields }));
    addProse((unit.internal ??= {}), key, joined(field, 'x'));
  };
}

function term(key: TermKey): FieldReader {
  return (field, into) => addTerm(into, key, headingOf(field));
}

const READERS = byEachName<FieldReader>({
  '010 020 022 024 035': (field, into) =>
    addIdentifier(into, lineOf(field, 'a'), valuesOf(field, '2')[0]),
  '040': (field, into) => addProse(into, 'rules', lineOf(field, 'e')),
  '041': (field, into) => addLanguages(into, valuesOf(field, 'ad').join('')),
  '090 099': (field, into) => addCode(into, valuesOf(field, 'ab').join(' ')),
  '100 110 111': (field, into) => (into.creators ??= []).push(nameOf(field)),
  '130 240 242 246 740': (field, into) => addTerm(into, 'otherTitles', titleOf(field)),
  '245': readTitle,
  '260 264': readImprint,
  '300': prose('extent'),
  '336 655': term('genres'),
  '340 538': prose('physicalCharacteristics'),
  '351': readArrangement,
  '505 520': prose('scopeAndContent'),
  '506': prose('accessConditions'),
  '510 581': prose('publicationNote'),
  '526': noteWithNonpublic('note'),
  '530 533': prose('copies'),
  '534': prose('originals'),
  '535': (field, into) =>
    addProse(into, field.indicators[0] === '2' ? 'copies' : 'originals', joined(field)),
  '540 542': prose('reproductionConditions'),
  '541': prose('acquisition'),
  '544 580 774 787': prose('relatedUnits'),
  '545': prose('creatorHistory'),
  '546': (field, into) => addLanguageNote(into, joined(field)),
  '555': prose('findingAids'),
  '561': prose('archivalHistory'),
  '583': noteWithNonpublic('archivistNote'),
  '584': prose('accruals'),
  '600 610 611': (field, into) => (into.names ??= []).push(nameOf(field)),
  '630 648 650 653 656 657 690': term('subjects'),
  '651 662 751 752': term('places'),
  '700 710 711 720': readAddedName,
  '773': readHost,
  '852': readLocation,
  '856': readLink,
  '880': readOtherScript,
});

/** In these, a first indicator of 0 means "private". */
const MAY_BE_PRIVATE = new Set(['541', '542', '561', '583']);

function readRecord(record: XmlElement, context: ReadContext): ReadUnit {
  const fields = childElements(record, 'datafield').map(dataFieldOf);
  if (fields.length === 0) throw new XmlError('<record> has no MARC data fields', record.line);
  const tags = new Set(fields.map(({ tag }) => tag));
  // The same tags mean other things there, so reading on would give nonsense.
  if (tags.has('200') && !tags.has('245')) {
    throw new XmlError('the record is in UNIMARC, and Legajo reads only MARC 21', record.line);
  }

  const [description, internal]: [Description, Description] = [{}, {}];
  const unit: ReadUnit = { number: 0, depth: 0, description, internal };
  const reading = { ...context, unit };
  for (const field of fields) {
    const { tag, indicators } = field;
    const read = READERS.get(tag) ?? (tag.startsWith('5') ? prose('note') : undefined);
    const isPrivate = MAY_BE_PRIVATE.has(tag) && indicators[0] === '0';
    if (read) read(field, isPrivate ? internal : description, reading);
    else context.report.countUnmapped(`MARC ${tag}`);
  }
  description.level ??= levelFromSets(context);
  fillFromControlFields(record, description);
  return unit;
}

/** Position 7 of the leader. */
const LEADER_LEVELS = new Map([
  ['c', 'collection'],
  ['m', 'item'],
]);

function fillFromControlFields(record: XmlElement, into: Description): void {
  const control = (tag: string): string =>
    textOf(childElements(record, 'controlfield').find(({ attributes }) => attributes.tag === tag));
  addCode(into, control('001').trim());
  into.level ??= LEADER_LEVELS.get(textOf(childAt(record, 'leader')).charAt(7));

  const fixed = control('008');
  if (!into.language?.codes) addLanguages(into, fixed.slice(35, 38));
  const [, kind = '', first, second] = /^.{6}(.)(\d{4})(\d{4})?/.exec(fixed) ?? [];
  if (into.dates || !first || first === '0000') return;
  const isRange = 'cdikmq'.includes(kind) && second !== undefined;
  addDate(into, isRange ? `${first}-${second.replace('9999', '')}` : first);
}

/** Older records run several codes together. */
function addLanguages(into: Description, codes: string): void {
  for (const written of codes.match(/[a-z]{3}/gi) ?? []) {
    const code = languageCode(written);
    if (code) addLanguageCode(into, code);
  }
}

function titleOf(field: DataField): string {
  return lineOf(field, 'abknps');
}

function readTitle(field: DataField, into: Description): void {
  addTitle(into, titleOf(field));
  for (const { code, value } of field.subfields) {
    const date = 'fg'.includes(code) && unitDate(bare(value), parseIsoRange(bare(value)));
    if (date) (into.dates ??= []).push({ ...date, type: code === 'g' ? 'bulk' : 'inclusive' });
  }
}

function readImprint(field: DataField, into: Description): void {
  const isProduction = field.tag === '264' && field.indicators[1] === '0';
  for (const date of valuesOf(field, 'c')) {
    addDate(into, bare(date), isProduction ? undefined : 'publication');
  }
  if (valuesOf(field, 'ab').length > 0) addProse(into, 'note', lineOf(field, 'abc'));
}

function readArrangement(field: DataField, into: Description): void {
  const level = lineOf(field, 'c');
  if (level) into.level ??= standardLevel(level) ?? level;
  addProse(into, 'arrangement', joined(field, '3ab'));
}

function nameOf(field: DataField): Name {
  const name = lineOf(field, 'abcdnq');
  if (field.tag === '720') return { name };
  if (!field.tag.endsWith('00')) return { name, kind: 'organization' };
  return { name, kind: field.indicators[0] === '3' ? 'family' : 'person' };
}

function readAddedName(field: DataField, into: Description): void {
  const isCreator = valuesOf(field, 'e4').some((role) => /^(cre|aut)\b|creator|author/i.test(role));
  (into[isCreator ? 'creators' : 'names'] ??= []).push(nameOf(field));
}

function readHost(field: DataField, into: Description, reading: Reading): void {
  const parent = valuesOf(field, 'ow').find((value) => isOtherRecord(value, reading));
  if (parent) reading.unit.place ??= { parentIdentifier: parent };
  else addProse(into, 'relatedUnits', joined(field, 'atgo'));
}

/** ArchivesSpace puts its code for the archive in `$a`, its name in `$b` and the unit's code in `$c`. */
function readLocation(field: DataField, into: Description, reading: Reading): void {
  into.archive ||= valuesOf(field, 'ab').map(bare).join('. ');
  addCode(into, valuesOf(field, 'hij').join(' '));
  const shelf = lineOf(field, 'c');
  if (isArchivesSpace(reading)) addCode(into, shelf);
  else (into.containers ??= []).push({ value: shelf });
}

/** A second indicator of 2 marks something about the unit, such as its finding aid. */
function readLink(field: DataField, into: Description, { unit }: Reading): void {
  const title = valuesOf(field, 'y3z')[0];
  for (const url of valuesOf(field, 'u')) {
    if (field.indicators[1] === '2' && !unit.pageUrl) unit.pageUrl = url;
    else (into.digitalObjects ??= []).push({ url, title });
  }
}

/** Field 880 repeats another, which its `$6` names, in the original script. */
function readOtherScript(field: DataField, into: Description, reading: Reading): void {
  const tag = valuesOf(field, '6')[0]?.slice(0, 3) ?? '';
  if (/^24[56]$/.test(tag)) addTerm(into, 'otherTitles', titleOf(field));
  else if (/^[167](00|10|11)$/.test(tag)) (into.names ??= []).push(nameOf({ ...field, tag }));
  else reading.report.countUnmapped('MARC 880');
}
