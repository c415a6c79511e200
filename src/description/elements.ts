import type { Description } from './description.js';

export const AREAS = [
  'identity',
  'context',
  'content',
  'access',
  'allied',
  'notes',
  'control',
] as const;

export type Area = (typeof AREAS)[number];

/** The keys of the elements that hold plain text. */
export type TextKey = {
  [Key in keyof Description]-?: Description[Key] extends string | undefined ? Key : never;
}[keyof Description];

interface Common {
  number: string;
  area: Area;
  /** One of the six that ISAD(G) I.12 asks for in any exchange. */
  essential?: true;
  /** Its Dublin Core element, where the text goes across as it is. */
  dc?: string;
  /** Its EAD element, where that is a section of prose beside `did`. */
  ead?: string;
}

export interface TextElement extends Common {
  key: TextKey;
  kind: 'line' | 'prose';
}

export interface StructuredElement extends Common {
  key: 'dates' | 'creators' | 'language';
  kind: 'structured';
}

export type IsadElement = TextElement | StructuredElement;

/** The 26 elements of ISAD(G), in the standard's order. */
// prettier-ignore
export const ELEMENTS: readonly IsadElement[] = [
  { number: '3.1.1', area: 'identity', key: 'referenceCode',           kind: 'line',       essential: true, dc: 'identifier' },
  { number: '3.1.2', area: 'identity', key: 'title',                   kind: 'line',       essential: true, dc: 'title' },
  { number: '3.1.3', area: 'identity', key: 'dates',                   kind: 'structured', essential: true },
  { number: '3.1.4', area: 'identity', key: 'level',                   kind: 'line',       essential: true, dc: 'type' },
  { number: '3.1.5', area: 'identity', key: 'extent',                  kind: 'prose',      essential: true, dc: 'format' },
  { number: '3.2.1', area: 'context',  key: 'creators',                kind: 'structured', essential: true },
  { number: '3.2.2', area: 'context',  key: 'creatorHistory',          kind: 'prose', ead: 'bioghist' },
  { number: '3.2.3', area: 'context',  key: 'archivalHistory',         kind: 'prose', ead: 'custodhist' },
  { number: '3.2.4', area: 'context',  key: 'acquisition',             kind: 'prose', ead: 'acqinfo' },
  { number: '3.3.1', area: 'content',  key: 'scopeAndContent',         kind: 'prose', ead: 'scopecontent',    dc: 'description' },
  { number: '3.3.2', area: 'content',  key: 'appraisal',               kind: 'prose', ead: 'appraisal' },
  { number: '3.3.3', area: 'content',  key: 'accruals',                kind: 'prose', ead: 'accruals' },
  { number: '3.3.4', area: 'content',  key: 'arrangement',             kind: 'prose', ead: 'arrangement' },
  { number: '3.4.1', area: 'access',   key: 'accessConditions',        kind: 'prose', ead: 'accessrestrict',  dc: 'rights' },
  { number: '3.4.2', area: 'access',   key: 'reproductionConditions',  kind: 'prose', ead: 'userestrict',     dc: 'rights' },
  { number: '3.4.3', area: 'access',   key: 'language',                kind: 'structured' },
  { number: '3.4.4', area: 'access',   key: 'physicalCharacteristics', kind: 'prose', ead: 'phystech',        dc: 'type' },
  { number: '3.4.5', area: 'access',   key: 'findingAids',             kind: 'prose', ead: 'otherfindaid' },
  { number: '3.5.1', area: 'allied',   key: 'originals',               kind: 'prose', ead: 'originalsloc',    dc: 'source' },
  { number: '3.5.2', area: 'allied',   key: 'copies',                  kind: 'prose', ead: 'altformavail' },
  { number: '3.5.3', area: 'allied',   key: 'relatedUnits',            kind: 'prose', ead: 'relatedmaterial', dc: 'relation' },
  { number: '3.5.4', area: 'allied',   key: 'publicationNote',         kind: 'prose', ead: 'bibliography' },
  { number: '3.6.1', area: 'notes',    key: 'note',                    kind: 'prose', ead: 'odd' },
  { number: '3.7.1', area: 'control',  key: 'archivistNote',           kind: 'prose', ead: 'processinfo' },
  { number: '3.7.2', area: 'control',  key: 'rules',                   kind: 'prose' },
  { number: '3.7.3', area: 'control',  key: 'descriptionDates',        kind: 'prose' },
];

export const TEXT_ELEMENTS = ELEMENTS.filter((element) => element.kind !== 'structured');

export const PROSE_KEYS = TEXT_ELEMENTS.filter(({ kind }) => kind === 'prose').map(
  ({ key }) => key,
);
