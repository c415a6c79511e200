import type { Description } from '../../description/description.js';
import type { TextKey } from '../../description/elements.js';
import { textOf, type XmlElement } from '../../xml/element.js';
import { addLanguageNote, addProse } from '../collect.js';

/** The note types of the MODS guidelines, of ArchivesSpace and of Legajo, in letters only. */
const TYPES: [TextKey, string][] = [
  ['level', 'level'],
  ['creatorHistory', 'biographical biographicalhistorical'],
  ['archivalHistory', 'ownership provenance custodialhistory'],
  ['acquisition', 'acquisition'],
  ['scopeAndContent', 'content scopeandcontent'],
  ['appraisal', 'appraisal'],
  ['accruals', 'accruals accrualmethod accrualpolicy'],
  ['arrangement', 'arrangement organization'],
  ['accessConditions', 'restriction'],
  ['physicalCharacteristics', 'systemdetails'],
  ['findingAids', 'findingaids otherfindaid'],
  ['originals', 'originallocation originalversion'],
  ['copies', 'additionalform additionalphysicalform reproduction'],
  ['relatedUnits', 'relatedmaterial separatedmaterial'],
  ['publicationNote', 'publications bibliography citationreference'],
  ['archivistNote', 'action processing'],
  ['descriptionDates', 'descriptiondates'],
];

const KEYS = new Map(
  TYPES.flatMap(([key, types]) => types.split(' ').map((type) => [type, key] as const)),
);

export function typeOf({ attributes }: XmlElement): string {
  return (attributes.type ?? '').toLowerCase().replace(/[^a-z]/g, '');
}

export function readNote(note: XmlElement, into: Description): void {
  const type = typeOf(note);
  if (type === 'language') addLanguageNote(into, textOf(note));
  else addProse(into, KEYS.get(type) ?? 'note', textOf(note));
}
