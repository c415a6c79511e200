import type { Vocabulary } from '../../../catalog/edit/terms.js';
import { AREAS, ELEMENTS, type IsadElement, type TextKey } from '../../../description/elements.js';
import { LEVELS } from '../../../description/levels.js';
import { DATES } from './dates.js';
import type { Field } from './field.js';
import { LANGUAGE_FIELDS } from './language.js';

const NAME_KINDS = ['person', 'family', 'organization'] as const;

function text(key: TextKey, label: string, more: Partial<Field> = {}): Field {
  return {
    key,
    label,
    columns: [{ name: 'text' }],
    rowsOf: (description) => (description[key] ? [[description[key]]] : []),
    withRows: (description, [row]) => ({ ...description, [key]: row?.[0] }),
    ...more,
  };
}

function terms(key: 'subjects' | 'places' | 'genres' | 'otherTitles', offers?: Vocabulary): Field {
  return {
    key,
    label: `description.${key}`,
    offers,
    isRepeated: true,
    columns: [{ name: 'text' }],
    rowsOf: (description) => (description[key] ?? []).map((term) => [term]),
    withRows: (description, rows) => ({ ...description, [key]: rows.flat() }),
  };
}

function names(key: 'creators' | 'names', label: string): Field {
  return {
    key,
    label,
    offers: 'names',
    isRepeated: true,
    columns: [
      { name: 'name' },
      { name: 'kind', choices: { values: NAME_KINDS, wording: 'editor.nameKinds.' } },
    ],
    rowsOf: (description) => (description[key] ?? []).map(({ name, kind }) => [name, kind ?? '']),
    withRows: (description, rows) => ({
      ...description,
      [key]: rows.map(([name, kind]) => ({ name, kind: NAME_KINDS.find((one) => one === kind) })),
    }),
  };
}

function labelled(key: 'otherIdentifiers' | 'containers'): Field {
  return {
    key,
    label: `description.${key}`,
    isRepeated: true,
    columns: [{ name: 'value' }, { name: 'label' }],
    rowsOf: (description) =>
      (description[key] ?? []).map(({ value, label = '' }) => [value, label]),
    withRows: (description, rows) => ({
      ...description,
      [key]: rows.map(([value, label]) => ({ value, label })),
    }),
  };
}

/** An archive's own word for a level is typed beside the list, and is in the list from then on. */
const LEVEL: Field = {
  key: 'level',
  label: 'isad.elements.level',
  columns: [
    { name: 'text', choices: { values: LEVELS, wording: 'isad.levels.' } },
    { name: 'own' },
  ],
  rowsOf: ({ level }) => (level ? [[level, '']] : []),
  withRows: (description, [row]) => ({ ...description, level: row?.findLast(Boolean) }),
};

function fieldsOf(element: IsadElement): Field[] {
  const label = `isad.elements.${element.key}`;
  switch (element.key) {
    case 'dates':
      return [DATES];
    case 'level':
      return [LEVEL];
    case 'creators':
      return [names('creators', label)];
    case 'language':
      return LANGUAGE_FIELDS;
    default:
      return [text(element.key, label, { isProse: element.kind === 'prose' })];
  }
}

/** A field in its place in the form. */
export interface Slot {
  /** Its name in the form. */
  name: string;
  group: string;
  part: 'description' | 'internal';
  field: Field;
}

const GROUPS: Record<string, Field[]> = {
  ...Object.fromEntries(
    AREAS.map((area) => [area, ELEMENTS.filter((one) => one.area === area).flatMap(fieldsOf)]),
  ),
  accessPoints: [
    terms('subjects', 'subjects'),
    names('names', 'description.names'),
    terms('places', 'places'),
    terms('genres', 'genres'),
  ],
  holding: [
    text('archive', 'editor.labels.archive', { offers: 'archives' }),
    labelled('containers'),
    labelled('otherIdentifiers'),
    terms('otherTitles'),
    text('countryCode', 'editor.labels.countryCode'),
    text('repositoryCode', 'editor.labels.repositoryCode'),
    text('findingAidId', 'editor.labels.findingAidId'),
  ],
};

/** Every field, and then each again for what is internal. Digital objects have a page of their own. */
export const SLOTS: Slot[] = [
  ...Object.entries(GROUPS).flatMap(([group, fields]) =>
    fields.map((field): Slot => ({ name: field.key, group, part: 'description', field })),
  ),
  ...Object.values(GROUPS)
    .flat()
    .map((field): Slot => {
      return { name: `internal-${field.key}`, group: 'internal', part: 'internal', field };
    }),
];

/** The name of the input for a column. */
export function inputName({ name, field }: Slot, column: number): string {
  return column === 0 ? name : `${name}.${field.columns[column]?.name ?? ''}`;
}
