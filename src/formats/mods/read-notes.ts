import type { Description } from '../../description/description.js';
import type { TextKey } from '../../description/elements.js';
import { textOf, type XmlElement } from '../../xml/element.js';
import { addLanguageNote, addProse, byEachName } from '../collect.js';

/** The note types of the MODS guidelines, of ArchivesSpace and of Legajo, in letters only. */
const KEYS = byEachName<TextKey>({
  level: 'level',
  'biographical biographicalhistorical': 'creatorHistory',
  'ownership provenance custodialhistory': 'archivalHistory',
  acquisition: 'acquisition',
  'content scopeandcontent': 'scopeAndContent',
  appraisal: 'appraisal',
  'accruals accrualmethod accrualpolicy': 'accruals',
  'arrangement organization': 'arrangement',
  restriction: 'accessConditions',
  systemdetails: 'physicalCharacteristics',
  'findingaids otherfindaid': 'findingAids',
  'originallocation originalversion': 'originals',
  'additionalform additionalphysicalform reproduction': 'copies',
  'relatedmaterial separatedmaterial': 'relatedUnits',
  'publications bibliography citationreference': 'publicationNote',
  'action processing': 'archivistNote',
  descriptiondates: 'descriptionDates',
});

export function typeOf({ attributes }: XmlElement): string {
  return (attributes.type ?? '').toLowerCase().replace(/[^a-z]/g, '');
}

export function readNote(note: XmlElement, into: Description): void {
  const type = typeOf(note);
  if (type === 'language') addLanguageNote(into, textOf(note));
  else addProse(into, KEYS.get(type) ?? 'note', textOf(note));
}
