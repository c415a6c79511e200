import type { Description } from '../../description/description.js';
import { meaningOf, squashed } from './headings.js';
import type { Field } from './vocabulary.js';

export interface Column {
  index: number;
  heading: string;
}

/** Which column of a table holds what. */
export interface Layout {
  /** The leading column of each field comes first. */
  columns: Map<Field, Column[]>;
  unknown: Column[];
  /** AtoM's rules hold: only pipes separate values, and a blank parent means the top level. */
  isAtom: boolean;
}

export const GROUP_FIELDS = [
  'inFonds',
  'inSubfonds',
  'inSection',
  'inSubsection',
  'inSeries',
  'inSubseries',
] as const;

const ATOM_HEADINGS = ['legacyid', 'qubitparentslug', 'eventdates', 'eventactors', 'culture'];

/** A box list often has no titles, but a few words under one of these beside a code, box or date. */
const STAND_IN_TITLE = /^(descrip[ct]ion|asunto|contenido|contents?|nombre|name)$/;
const LISTING: Field[] = ['referenceCode', 'level', 'dates', 'start', 'box', 'folder', 'parent'];

export function layoutOf(headings: string[]): Layout {
  const isAtom = headings.some((heading) => ATOM_HEADINGS.includes(squashed(heading)));
  const all = headings.map((heading, index) => ({ index, heading, ...meaningOf(heading) }));
  const identifier = all.find(({ heading }) => /^identifi(er|cador)$/.test(squashed(heading)));
  const count = (field: Field): number => all.filter((column) => column.field === field).length;
  // In AtoM it is the unit's own code. Beside another code, it is what the parent column names.
  if (identifier && isAtom) identifier.priority = -1;
  else if (identifier && count('referenceCode') > 1 && count('id') === 0) identifier.field = 'id';

  const standIn = all.find(({ heading }) => STAND_IN_TITLE.test(squashed(heading)));
  if (standIn && !isAtom && count('title') === 0 && LISTING.some((field) => count(field) > 0)) {
    standIn.field = 'title';
  }

  const columns = new Map<Field, Column[]>();
  const unknown: Column[] = [];
  const hasParents = count('parent') + count('parentCode') + count('parentSlug') > 0;
  for (const { field, index, heading } of all.sort(
    (a, b) => (a.priority ?? 0) - (b.priority ?? 0),
  )) {
    const isOverruled = hasParents && GROUP_FIELDS.some((group) => group === field);
    const others = (field && columns.get(field)) ?? [];
    if (!field || isOverruled || (others.length > 0 && SINGLE.has(field))) {
      unknown.push({ index, heading });
    } else {
      others.push({ index, heading });
      columns.set(field, others);
    }
  }
  return { columns, unknown: unknown.sort((a, b) => a.index - b.index), isAtom };
}

/** A second column for one of these has nowhere to go. */
const SINGLE = new Set<Field>([
  ...GROUP_FIELDS,
  ...(['id', 'parent', 'parentCode', 'level', 'archive', 'status', 'looseStatus'] as const),
]);

/** The elements that fields with another name fill. */
const FILLS: Partial<Record<Field, keyof Description>> = {
  start: 'dates',
  end: 'dates',
  actorHistories: 'creatorHistory',
  eventNotes: 'note',
  script: 'language',
  languageNote: 'language',
  links: 'digitalObjects',
  otherCode: 'otherIdentifiers',
  identifiers: 'otherIdentifiers',
  box: 'containers',
  folder: 'containers',
  containerNames: 'containers',
};

/** The elements that the table has a column for, each with that column's heading. */
export function coveredBy({ columns }: Layout): Map<string, string> {
  const covered = new Map<string, string>();
  for (const [field, [first, second]] of columns) {
    const heading = first?.heading ?? '';
    covered.set(FILLS[field] ?? field, covered.get(FILLS[field] ?? field) ?? heading);
    if (second && field === 'title') covered.set('otherTitles', second.heading);
    if (second && field === 'referenceCode') covered.set('otherIdentifiers', second.heading);
  }
  return covered;
}
