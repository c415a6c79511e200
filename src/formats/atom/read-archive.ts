import { ARCHIVE_ELEMENTS, type ArchiveProfile } from '../../description/isdiah.js';
import { wordsOf } from '../../description/text.js';
import { readList } from './lists.js';

type Key = keyof ArchiveProfile;

/** The columns of AtoM's repository CSV that are not named as our elements are. */
const RENAMED: Record<string, Key> = {
  parallelformsofname: 'parallelNames',
  otherformsofname: 'otherNames',
  types: 'type',
  contactperson: 'contactPersons',
  streetaddress: 'address',
  internalstructures: 'structure',
  collectingpolicies: 'policies',
  disabledaccess: 'accessibility',
  publicfacilities: 'publicAreas',
  descriptionrules: 'rules',
  descriptionstatus: 'status',
  descriptionrevisionhistory: 'descriptionDates',
  language: 'languages',
  script: 'languages',
  descriptionsources: 'sources',
  maintenancenote: 'maintenanceNotes',
};

const KEYS = new Map<string, Key>([
  ...ARCHIVE_ELEMENTS.map(({ key }): [string, Key] => [key.toLowerCase(), key]),
  ...Object.entries(RENAMED),
]);

/** The elements that take a list, and what goes between its values. */
const SEPARATORS: ArchiveProfile = {
  parallelNames: '\n',
  otherNames: '\n',
  type: ', ',
  languages: ', ',
};

const NAME = 'authorizedformofname';

/** Takes a heading in lower case, without spaces. */
export function isArchiveHeading(word: string): boolean {
  return KEYS.has(word) || [NAME, 'legacyid', 'culture'].includes(word);
}

export interface ArchiveRow {
  name: string;
  id: string;
  culture: string;
  /** With an empty text for each element whose cell is blank. */
  profile: ArchiveProfile;
}

export function archiveReader(headings: string[]): (cells: string[]) => ArchiveRow {
  const words = headings.map((heading) => wordsOf(heading).join(''));
  return (cells) => {
    const cell = (word: string): string => cells[words.indexOf(word)]?.normalize() ?? '';
    const profile: ArchiveProfile = {};
    for (const [word, key] of KEYS) {
      if (!words.includes(word)) continue;
      const separator = SEPARATORS[key];
      const values = separator ? readList(cell(word)) : [cell(word)];
      profile[key] = [...new Set([profile[key], ...values])].filter(Boolean).join(separator ?? ' ');
    }
    return { name: cell(NAME), id: cell('legacyid'), culture: cell('culture'), profile };
  };
}
