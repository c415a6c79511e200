import { isOnlyDate } from '../../description/dates/parse.js';
import { parseIsoRange } from '../../description/dates/range.js';
import type { Description } from '../../description/description.js';
import type { TextKey } from '../../description/elements.js';
import { standardLevel } from '../../description/levels.js';
import { isWebAddress, tidyLine } from '../../description/text.js';
import { unitDate } from '../../description/unit-date.js';
import { childElements, textOf, type XmlElement } from '../../xml/element.js';
import {
  addCode,
  addDate,
  addLanguage,
  addProse,
  addTerm,
  addTitle,
  byEachName,
  latest,
} from '../collect.js';
import type { ReadContext, Reader, ReadUnit } from '../format.js';
import {
  atomArchive,
  atomDigitalObjects,
  atomRoot,
  type Field,
  isArchivesSpace,
  isOtherRecord,
  legajoPage,
  levelFromSets,
} from '../dialect.js';
import { plainFields, takeLegajoFields } from './read-habits.js';

/** Qualified Dublin Core has no standard root, so each program made up its own. */
const ROOTS = /^(dc|dcterms|q(ualified)?dc|simpledc|nsdl_dc|oclcdc|olac)$/i;

/** Simple and qualified Dublin Core. */
export const dublinCoreReader: Reader = {
  accepts: ({ name, namespace = '' }) => ROOTS.test(name) || namespace.includes('purl.org/dc/'),
  start: (context) => (part) => readRecord(part.element, context),
};

type FieldReader = (value: string, into: Description) => void;

function prose(key: TextKey): FieldReader {
  return (value, into) => addProse(into, key, value);
}

/** By names in lower case. */
const FIELD_READERS = byEachName<FieldReader>({
  title: (value, into) => addTitle(into, value),
  alternative: (value, into) => addTerm(into, 'otherTitles', value),
  identifier: (value, into) => addCode(into, value),
  creator: (name, into) => (into.creators ??= []).push({ name }),
  'contributor rightsholder': (name, into) => (into.names ??= []).push({ name }),
  publisher: (name, into) => (into.names ??= []).push({ name, kind: 'organization' }),
  subject: (value, into) => addTerm(into, 'subjects', value),
  spatial: (value, into) => addTerm(into, 'places', value),
  'date created': (value, into) => addDate(into, value),
  issued: (value, into) => addDate(into, value, 'publication'),
  temporal: readPeriod,
  coverage: (value, into) =>
    isOnlyDate(value) ? readPeriod(value, into) : addTerm(into, 'places', value),
  type: readType,
  language: (value, into) => addLanguage(into, value),
  format: readFormat,
  'extent medium': prose('extent'),
  'description abstract tableofcontents': prose('scopeAndContent'),
  provenance: prose('archivalHistory'),
  'accrualmethod accrualperiodicity accrualpolicy': prose('accruals'),
  accessrights: prose('accessConditions'),
  license: prose('reproductionConditions'),
  requires: prose('physicalCharacteristics'),
  'source isformatof': prose('originals'),
  hasformat: prose('copies'),
  'relation ispartof haspart references': prose('relatedUnits'),
  'isversionof hasversion replaces isreplacedby isrequiredby': prose('relatedUnits'),
  'isreferencedby bibliographiccitation': prose('publicationNote'),
});

/** Dates in the life of a repository's copy, which say nothing of when the thing was made. */
const HANDLING_DATES = /^(available|accessioned|modified|submitted|accepted)$/;

function readRecord(root: XmlElement, context: ReadContext): ReadUnit {
  const written = childElements(root)
    .map((field) => ({ name: nameOf(field), value: textOf(field).trim() }))
    .filter(({ value }) => value !== '');
  const ownPage = legajoPage(written, context);
  const description: Description = { digitalObjects: atomDigitalObjects(context) };
  const fields = new Set(ownPage ? takeLegajoFields(written, description) : plainFields(written));

  function take(test: (field: Field) => boolean): string | undefined {
    for (const field of fields) {
      if (test(field) && fields.delete(field)) return field.value;
    }
    return undefined;
  }
  const pageUrl = take((field) =>
    ownPage ? field === ownPage : field.name === 'identifier' && isWebAddress(field.value),
  );
  const parent = take(
    ({ name, value }) => /^(relation|ispartof)$/.test(name) && isOtherRecord(value, context),
  );
  const archive = atomArchive([...fields], pageUrl, context);
  for (const field of archive ?? []) fields.delete(field);
  // An archive names itself as publisher; a library names whoever published the book.
  const isArchival = ownPage !== undefined || isArchivesSpace(context) || written.some(isLevel);
  description.archive =
    archive?.[1].value ?? take(({ name }) => isArchival && name === 'publisher');
  // The first statement of rights is about access, unless another says that it is.
  const access = take(({ name }) => name === 'accessrights') ?? take(isRights);
  addProse(description, 'accessConditions', access ?? '');

  for (const field of inReadingOrder(fields)) {
    const read = FIELD_READERS.get(isRights(field) ? 'license' : field.name);
    if (read) read(field.value, description);
    else context.report.countUnmapped(field.name);
  }
  description.level ??= levelFromSets(context);
  const place = { parentIdentifier: parent ?? atomRoot(context) };
  return { number: 0, depth: 0, description, place, pageUrl };
}

/** A refinement may be written after its element, as in `date.created`. */
function nameOf({ name }: XmlElement): string {
  if (!name.includes('.')) return name.toLowerCase();
  const [base = '', refinement = ''] = name.toLowerCase().split('.');
  return FIELD_READERS.has(refinement) || HANDLING_DATES.test(refinement) ? refinement : base;
}

function isRights({ name }: Field): boolean {
  return name === 'rights';
}

function isLevel({ name, value }: Field): boolean {
  return name === 'type' && standardLevel(value) !== undefined;
}

/** A period may repeat a date, so the dates are read first. */
function inReadingOrder(fields: Set<Field>): Field[] {
  const isLate = ({ name }: Field): boolean => name === 'coverage' || name === 'temporal';
  const all = [...fields];
  return all.filter((field) => !isLate(field)).concat(all.filter(isLate));
}

const MEDIA_TYPE = /^(application|audio|image|text|video)\/[\w.+-]+$/;

function readFormat(value: string, into: Description): void {
  addProse(into, MEDIA_TYPE.test(value) ? 'physicalCharacteristics' : 'extent', value);
}

function readType(value: string, into: Description): void {
  const level = into.level ? undefined : standardLevel(value);
  if (level) into.level = level;
  else addTerm(into, 'genres', value);
}

/** A period in words takes the place of the same date in ISO form. One with no date is a subject. */
function readPeriod(value: string, into: Description): void {
  const period = unitDate(tidyLine(value), parseIsoRange(value));
  if (!period || !isOnlyDate(value)) return addTerm(into, 'subjects', value);
  const same = latest(into.dates).find(
    ({ start, end }) => start === period.start && end === period.end,
  );
  if (!same) (into.dates ??= []).push(period);
  else if (parseIsoRange(same.text)) same.text = period.text;
}
