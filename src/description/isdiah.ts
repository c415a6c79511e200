export const ARCHIVE_AREAS = [
  'identity',
  'contact',
  'description',
  'access',
  'services',
  'control',
] as const;

/**
 * The elements of ISDIAH in the standard's order, but for 5.1.2, which is the archive's name.
 * 5.2.1 and 5.2.2 are in parts, as exchange formats need them.
 */
// prettier-ignore
export const ARCHIVE_ELEMENTS = [
  { number: '5.1.1', area: 'identity',    key: 'identifier',            kind: 'line' },
  { number: '5.1.3', area: 'identity',    key: 'parallelNames',         kind: 'prose' },
  { number: '5.1.4', area: 'identity',    key: 'otherNames',            kind: 'prose' },
  { number: '5.1.5', area: 'identity',    key: 'type',                  kind: 'line' },
  { number: '5.2.1', area: 'contact',     key: 'address',               kind: 'prose' },
  { number: '5.2.1', area: 'contact',     key: 'postalCode',            kind: 'line' },
  { number: '5.2.1', area: 'contact',     key: 'city',                  kind: 'line' },
  { number: '5.2.1', area: 'contact',     key: 'region',                kind: 'line' },
  { number: '5.2.1', area: 'contact',     key: 'country',               kind: 'line' },
  { number: '5.2.2', area: 'contact',     key: 'telephone',             kind: 'line' },
  { number: '5.2.2', area: 'contact',     key: 'fax',                   kind: 'line' },
  { number: '5.2.2', area: 'contact',     key: 'email',                 kind: 'email' },
  { number: '5.2.2', area: 'contact',     key: 'website',               kind: 'url' },
  { number: '5.2.3', area: 'contact',     key: 'contactPersons',        kind: 'prose' },
  { number: '5.3.1', area: 'description', key: 'history',               kind: 'prose' },
  { number: '5.3.2', area: 'description', key: 'geoculturalContext',    kind: 'prose' },
  { number: '5.3.3', area: 'description', key: 'mandates',              kind: 'prose' },
  { number: '5.3.4', area: 'description', key: 'structure',             kind: 'prose' },
  { number: '5.3.5', area: 'description', key: 'policies',              kind: 'prose' },
  { number: '5.3.6', area: 'description', key: 'buildings',             kind: 'prose' },
  { number: '5.3.7', area: 'description', key: 'holdings',              kind: 'prose' },
  { number: '5.3.8', area: 'description', key: 'findingAids',           kind: 'prose' },
  { number: '5.4.1', area: 'access',      key: 'openingTimes',          kind: 'prose' },
  { number: '5.4.2', area: 'access',      key: 'accessConditions',      kind: 'prose' },
  { number: '5.4.3', area: 'access',      key: 'accessibility',         kind: 'prose' },
  { number: '5.5.1', area: 'services',    key: 'researchServices',      kind: 'prose' },
  { number: '5.5.2', area: 'services',    key: 'reproductionServices',  kind: 'prose' },
  { number: '5.5.3', area: 'services',    key: 'publicAreas',           kind: 'prose' },
  { number: '5.6.1', area: 'control',     key: 'descriptionIdentifier', kind: 'line' },
  { number: '5.6.2', area: 'control',     key: 'institutionIdentifier', kind: 'line' },
  { number: '5.6.3', area: 'control',     key: 'rules',                 kind: 'prose' },
  { number: '5.6.4', area: 'control',     key: 'status',                kind: 'line' },
  { number: '5.6.5', area: 'control',     key: 'levelOfDetail',         kind: 'line' },
  { number: '5.6.6', area: 'control',     key: 'descriptionDates',      kind: 'prose' },
  { number: '5.6.7', area: 'control',     key: 'languages',             kind: 'line' },
  { number: '5.6.8', area: 'control',     key: 'sources',               kind: 'prose' },
  { number: '5.6.9', area: 'control',     key: 'maintenanceNotes',      kind: 'prose' },
] as const;

export type ArchiveElement = (typeof ARCHIVE_ELEMENTS)[number];

/** What is said of an archive, besides its name. */
export type ArchiveProfile = Partial<Record<ArchiveElement['key'], string>>;
