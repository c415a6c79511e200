import type { Description, Labelled, Name } from '../../description/description.js';
import { PROSE_KEYS } from '../../description/elements.js';
import { languageCode } from '../../description/languages.js';
import { isWebAddress } from '../../description/text.js';
import { faultIn } from '../../description/validate.js';
import { eventOfType, makesCreator } from '../atom/events.js';
import { readList } from '../atom/lists.js';
import { addLanguage, addLanguageNote, addProse, addScript, addTitle } from '../collect.js';
import { languageNamed } from '../language-names.js';
import { FileRefusal, type Warn } from '../notice.js';
import type { Cells } from './cells.js';
import { readDates } from './dates.js';
import { squashed } from './headings.js';
import type { Field } from './vocabulary.js';

const KINDS = ['person', 'family', 'organization'] as const;

/** The two narrative columns in which AtoM takes a pipe to start another note. */
const PIPED_NOTES = ['generalnote', 'publicationnote'];

export function describeRow(cells: Cells, warn: Warn): Description {
  const [code, ...otherCodes] = cells.all('referenceCode');
  const description: Description = {
    referenceCode: code?.text,
    level: cells.text('level'),
    dates: readDates(cells, warn),
    archive: cells.text('archive'),
    countryCode: cells.text('countryCode'),
    repositoryCode: cells.text('repositoryCode'),
    findingAidId: cells.text('findingAidId'),
    subjects: cells.terms('subjects'),
    places: cells.terms('places'),
    genres: cells.terms('genres'),
    otherTitles: cells.list('otherTitles'),
    otherIdentifiers: [
      ...paired(cells, 'identifiers', 'identifierLabels'),
      ...[...otherCodes, ...cells.all('otherCode')]
        .filter(({ text }) => text !== code?.text)
        .map(({ text, heading }) => ({ value: text, label: heading })),
    ],
    containers: [
      ...paired(cells, 'containerNames', 'containerTypes'),
      ...headed(cells, 'box'),
      ...headed(cells, 'folder'),
    ],
    digitalObjects: readLinks(cells, warn),
    ...readNames(cells),
  };
  for (const { text } of cells.all('title')) addTitle(description, text);
  readProse(cells, description);
  readLanguage(cells, description);
  return description;
}

/** Where a unit is shelved and how it was accessioned are for staff, as they are in AtoM. */
export function describeInternal(cells: Cells): Description {
  const exported = parseInternal(cells);
  const labelled = (field: Field, label: string): Labelled[] =>
    cells.list(field).map((value) => ({ value, label }));
  return {
    ...exported,
    containers: [...(exported.containers ?? []), ...labelled('location', 'location')],
    otherIdentifiers: [...(exported.otherIdentifiers ?? []), ...labelled('accession', 'accession')],
  };
}

function parseInternal(cells: Cells): Description {
  const json = cells.text('internal');
  if (!json) return {};
  const parsed = parseJson(json);
  if (!isDescription(parsed)) {
    throw new FileRefusal(cells.about('internal', 'sheets.row.badInternal', json));
  }
  // Whoever could name a stored file here could publish it.
  const digitalObjects = parsed.digitalObjects?.map(({ url, title, role }) => ({
    url,
    title,
    role,
  }));
  return { ...parsed, digitalObjects };
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function isDescription(value: unknown): value is Description {
  return typeof value === 'object' && value !== null && faultIn(value) === undefined;
}

/** One label serves all the values. */
function paired(cells: Cells, values: Field, labels: Field): Labelled[] {
  const names = cells.list(labels);
  return cells
    .list(values)
    .map((value, at) => ({ value, label: names[names.length > 1 ? at : 0] }));
}

function headed(cells: Cells, field: Field): Labelled[] {
  return cells.all(field).map(({ text, heading }) => ({ value: text, label: heading }));
}

function readProse(cells: Cells, description: Description): void {
  for (const key of PROSE_KEYS) {
    for (const { text, heading } of cells.all(key)) {
      const isPiped = cells.isAtom && PIPED_NOTES.includes(squashed(heading));
      for (const prose of isPiped ? readList(text) : [text]) addProse(description, key, prose);
    }
  }
  for (const note of new Set(cells.list('eventNotes'))) addProse(description, 'note', note);
  for (const history of new Set(cells.list('actorHistories'))) {
    addProse(description, 'creatorHistory', history);
  }
}

/** Someone who published the records, say, is an access point and not their creator. */
function readNames(cells: Cells): Pick<Description, 'creators' | 'names'> {
  const withKinds = (field: Field, kindsField: Field): Name[] => {
    const kinds = cells.list(kindsField);
    return cells
      .terms(field)
      .map((name, at) => ({ name, kind: KINDS.find((kind) => kind === kinds[at]) }));
  };
  const types = cells.list('eventTypes');
  const actors = withKinds('creators', 'actorKinds');
  const isCreator = (at: number): boolean => makesCreator(eventOfType(types[at] ?? ''));
  const creators = actors.filter((_, at) => isCreator(at));
  const others = actors.filter((_, at) => !isCreator(at));
  return { creators, names: [...withKinds('names', 'nameKinds'), ...others] };
}

function readLanguage(cells: Cells, description: Description): void {
  const exported = cells.list('languageCodes');
  if (exported.length > 0) description.language = { codes: exported };
  for (const value of exported.length > 0 ? [] : cells.list('language')) {
    // "Español y latín" is two languages, and "Español, con glosas" a note.
    const names = value
      .replace(/\.$/, '')
      .split(/[,;/\n]|\s(?:y|e|and)\s/)
      .map((name) => name.trim())
      .filter(Boolean);
    const areLanguages = names.every((name) => languageCode(name) ?? languageNamed(name));
    for (const name of areLanguages ? names : [value]) addLanguage(description, name);
  }
  for (const script of cells.list('script')) {
    if (cells.isAtom || /^[A-Z][a-z]{3}$/.test(script)) addScript(description, script);
    else addLanguageNote(description, script);
  }
  for (const { text } of cells.all('languageNote')) addLanguageNote(description, text);
}

function readLinks(cells: Cells, warn: Warn): Description['digitalObjects'] {
  const [titles, roles] = [cells.list('linkTitles'), cells.list('linkRoles')];
  const links = cells.list('links').map((url, at) => ({ url, title: titles[at], role: roles[at] }));
  const path = cells.text('linkPath');
  if (isWebAddress(path)) return [...links, { url: path }];
  if (path) warn(cells.about('linkPath', 'sheets.row.localFile', path));
  return links;
}
