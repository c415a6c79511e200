import type { Description, Name, UnitDate } from '../../description/description.js';
import { twoLetterCode } from '../../description/languages.js';
import { unitDate } from '../../description/unit-date.js';
import { AS_GIVEN, eventOfType, typeOfEvent } from './events.js';
import { writeList } from './lists.js';

/** The columns of AtoM's ISAD(G) template, in its order. */
// prettier-ignore
const ATOM_COLUMNS = [
  'legacyId', 'parentId', 'qubitParentSlug', 'accessionNumber', 'identifier', 'title',
  'levelOfDescription', 'extentAndMedium', 'repository', 'archivalHistory', 'acquisition',
  'scopeAndContent', 'appraisal', 'accruals', 'arrangement', 'accessConditions',
  'reproductionConditions', 'language', 'script', 'languageNote', 'physicalCharacteristics',
  'findingAids', 'locationOfOriginals', 'locationOfCopies', 'relatedUnitsOfDescription',
  'publicationNote', 'digitalObjectPath', 'digitalObjectURI', 'generalNote', 'subjectAccessPoints',
  'placeAccessPoints', 'nameAccessPoints', 'genreAccessPoints', 'descriptionIdentifier',
  'institutionIdentifier', 'rules', 'descriptionStatus', 'levelOfDetail', 'revisionHistory',
  'languageOfDescription', 'scriptOfDescription', 'sources', 'archivistNote', 'publicationStatus',
  'physicalObjectName', 'physicalObjectLocation', 'physicalObjectType', 'alternativeIdentifiers',
  'alternativeIdentifierLabels', 'eventDates', 'eventTypes', 'eventStartDates', 'eventEndDates',
  'eventActors', 'eventActorHistories', 'culture',
] as const;

/** What those cannot hold. AtoM passes over columns that it does not know. */
// prettier-ignore
const EXTRA_COLUMNS = [
  'otherTitles', 'countryCode', 'repositoryCode', 'findingAidId', 'eventDateTypes', 'eventLabels',
  'eventActorKinds', 'nameAccessPointKinds', 'languageCodes', 'otherDigitalObjectURIs',
  'digitalObjectTitles', 'digitalObjectRoles', 'draftStatus', 'internalDescription',
] as const;

export const COLUMNS = [...ATOM_COLUMNS, ...EXTRA_COLUMNS];

type Cells = Partial<Record<(typeof COLUMNS)[number], string>>;

export interface RowUnit {
  id: string;
  parentId: string | null;
  status: string;
  description: Description;
  internal?: Description | null;
}

const LEVEL_NAMES = new Map(
  Object.entries({
    fonds: 'Fonds',
    collection: 'Collection',
    recordgrp: 'Record group',
    subfonds: 'Subfonds',
    subgrp: 'Subgroup',
    class: 'Class',
    series: 'Series',
    subseries: 'Subseries',
    file: 'File',
    item: 'Item',
  }),
);

/** A unit's cells, in the order of `COLUMNS`. */
export function atomRow(unit: RowUnit, culture?: string): string[] {
  const { description, status } = unit;
  const cells: Cells = {
    legacyId: unit.id,
    parentId: unit.parentId ?? undefined,
    publicationStatus: status === 'published' ? 'Published' : 'Draft',
    draftStatus: status === 'published' || status === 'draft' ? undefined : status,
    internalDescription: unit.internal ? JSON.stringify(unit.internal) : undefined,
    culture,
    ...textCells(description),
    ...listCells(description),
    ...languageCells(description),
    ...eventCells(description),
  };
  return COLUMNS.map((column) => cells[column] ?? '');
}

function textCells(description: Description): Cells {
  return {
    identifier: description.referenceCode,
    title: description.title,
    levelOfDescription: LEVEL_NAMES.get(description.level ?? '') ?? description.level,
    extentAndMedium: description.extent,
    repository: description.archive,
    archivalHistory: description.archivalHistory,
    acquisition: description.acquisition,
    scopeAndContent: description.scopeAndContent,
    appraisal: description.appraisal,
    accruals: description.accruals,
    arrangement: description.arrangement,
    accessConditions: description.accessConditions,
    reproductionConditions: description.reproductionConditions,
    physicalCharacteristics: description.physicalCharacteristics,
    findingAids: description.findingAids,
    locationOfOriginals: description.originals,
    locationOfCopies: description.copies,
    relatedUnitsOfDescription: description.relatedUnits,
    publicationNote: writeList([description.publicationNote]),
    generalNote: writeList([description.note]),
    rules: description.rules,
    revisionHistory: description.descriptionDates,
    archivistNote: description.archivistNote,
    countryCode: description.countryCode,
    repositoryCode: description.repositoryCode,
    findingAidId: description.findingAidId,
  };
}

function listCells(description: Description): Cells {
  const { names, containers, otherIdentifiers, digitalObjects = [] } = description;
  const urls = digitalObjects.map(({ url }) => url);
  return {
    subjectAccessPoints: writeList(description.subjects),
    placeAccessPoints: writeList(description.places),
    genreAccessPoints: writeList(description.genres),
    otherTitles: writeList(description.otherTitles),
    nameAccessPoints: writeList(names?.map(({ name }) => name)),
    nameAccessPointKinds: writeList(names?.map(({ kind }) => kind)),
    physicalObjectName: writeList(containers?.map(({ value }) => value)),
    physicalObjectType: writeList(containers?.map(({ label }) => label)),
    alternativeIdentifiers: writeList(otherIdentifiers?.map(({ value }) => value)),
    alternativeIdentifierLabels: writeList(otherIdentifiers?.map(({ label }) => label)),
    // AtoM has one object for each description.
    digitalObjectURI: writeList(urls.slice(0, 1)),
    otherDigitalObjectURIs: writeList(urls.slice(1)),
    digitalObjectTitles: writeList(digitalObjects.map(({ title }) => title)),
    digitalObjectRoles: writeList(digitalObjects.map(({ role }) => role)),
  };
}

/** AtoM takes only ISO 639-1, which lacks many languages. */
function languageCells({ language: { codes = [], scripts, note } = {} }: Description): Cells {
  const short = codes.flatMap((code) => twoLetterCode(code) ?? []);
  return {
    language: writeList(short),
    languageCodes: short.length < codes.length ? writeList(codes) : undefined,
    script: writeList(scripts),
    languageNote: note,
  };
}

interface Event {
  date?: UnitDate;
  actor?: Name;
}

/** The event columns line up by position. A creator shares one only with a date of creation. */
function eventCells({ dates = [], creators = [], creatorHistory }: Description): Cells {
  const waiting = [...creators];
  const events: Event[] = dates.map((date) => ({
    date,
    actor: date.event ? undefined : waiting.shift(),
  }));
  for (const actor of waiting) events.push({ actor });

  const column = (cell: (event: Event) => string | undefined): string =>
    writeList(events.map(cell));
  const firstCreator = events.find(({ actor }) => actor);
  return {
    eventDates: column(({ date }) => date?.text),
    eventTypes: column(({ date }) => typeOfEvent(date?.event)),
    eventStartDates: column(({ date }) => date?.start),
    eventEndDates: column(({ date }) => date?.end),
    eventActors: column(({ actor }) => actor?.name),
    eventActorHistories: firstCreator
      ? column((event) => (event === firstCreator ? creatorHistory : undefined))
      : writeList([creatorHistory]),
    eventDateTypes: column(({ date }) => date && dateType(date)),
    eventLabels: column(({ date }) =>
      eventOfType(typeOfEvent(date?.event)) === date?.event ? undefined : date?.event,
    ),
    eventActorKinds: column(({ actor }) => actor?.kind),
  };
}

function dateType({ text, start, end, type }: UnitDate): string {
  const read = unitDate(text, start || end ? { start, end } : undefined);
  const isReadBack = read?.start === start && read?.end === end;
  return [type, !isReadBack && AS_GIVEN].filter(Boolean).join(' ');
}
