import type { Description, Language, Name, UnitDate } from '../../description/description.js';
import type { TextKey } from '../../description/elements.js';
import { languageCode } from '../../description/languages.js';
import { isOnline, withAddresses } from '../../description/uploads.js';
import { each, element, group, textElement, type XmlElement } from '../../xml/element.js';
import { toUri } from '../../xml/uri.js';
import { schemaAttributes } from '../../xml/write.js';
import type { Links, ServedUnit, UnitFormat } from '../format.js';

type Children = (XmlElement | undefined)[];

/** The `type` of the note for each element that MODS has no other place for. */
const NOTE_TYPES: readonly (readonly [TextKey, string | undefined])[] = [
  ['level', 'level'],
  ['creatorHistory', 'biographical/historical'],
  ['archivalHistory', 'ownership'],
  ['acquisition', 'acquisition'],
  ['appraisal', 'appraisal'],
  ['accruals', 'accruals'],
  ['arrangement', 'arrangement'],
  ['findingAids', 'finding aids'],
  ['originals', 'original location'],
  ['copies', 'additional physical form'],
  ['relatedUnits', 'related material'],
  ['publicationNote', 'publications'],
  ['note', undefined],
  ['archivistNote', 'processing'],
  ['descriptionDates', 'description dates'],
];

const NAME_TYPES = { person: 'personal', family: 'family', organization: 'corporate' };

/** As in Dublin Core, a record stands alone: it repeats what its unit inherits. */
export const mods: UnitFormat = {
  prefix: 'mods',
  namespace: 'http://www.loc.gov/mods/v3',
  schema: 'http://www.loc.gov/standards/mods/v3/mods-3-5.xsd',
  version: 1,
  scope: 'unit',
  write(unit, effective, links) {
    const description = { ...withAddresses(unit, links).description, ...effective };
    return element('mods', { xmlns: mods.namespace, ...schemaAttributes(mods), version: '3.5' }, [
      ...writeIdentity(description),
      ...writeContent(description),
      ...writeAccessPoints(description),
      ...writeLocations(description, links.page(unit.id)),
      writeHost(unit, links),
      element('recordInfo', {}, [
        textElement('recordIdentifier', links.identifier(unit.id), { source: 'oai' }),
        textElement('descriptionStandard', description.rules),
      ]),
    ]);
  },
};

function writeIdentity(description: Description): Children {
  const creator = element('role', {}, [
    textElement('roleTerm', 'creator', { type: 'text', authority: 'marcrelator' }),
  ]);
  return [
    group('titleInfo', [textElement('title', description.title)]),
    ...each(description.otherTitles, (title) =>
      element('titleInfo', { type: 'alternative' }, [textElement('title', title)]),
    ),
    textElement('identifier', description.referenceCode, { type: 'local' }),
    ...each(description.otherIdentifiers, ({ value, label }) =>
      textElement('identifier', value, { type: 'alternative', displayLabel: label }),
    ),
    ...each(description.creators, (name) => writeName(name, creator)),
    ...each(description.dates, writeDate),
  ];
}

function writeContent(description: Description): Children {
  return [
    group('physicalDescription', [
      textElement('extent', description.extent),
      textElement('note', description.physicalCharacteristics),
    ]),
    textElement('abstract', description.scopeAndContent),
    ...writeLanguage(description.language),
    textElement('accessCondition', description.accessConditions, { type: 'restriction on access' }),
    textElement('accessCondition', description.reproductionConditions, {
      type: 'use and reproduction',
    }),
    ...NOTE_TYPES.map(([key, type]) => textElement('note', description[key], { type })),
  ];
}

function writeAccessPoints({ subjects, names, places, genres }: Description): Children {
  const headings = [
    ...each(subjects, (subject) => textElement('topic', subject)),
    ...each(names, (name) => writeName(name)),
    ...each(places, (place) => textElement('geographic', place)),
  ];
  return [
    ...headings.map((heading) => group('subject', [heading])),
    ...each(genres, (genre) => textElement('genre', genre)),
  ];
}

function writeName({ name, kind }: Name, role?: XmlElement): XmlElement {
  return element('name', { type: kind && NAME_TYPES[kind] }, [textElement('namePart', name), role]);
}

/** Each date has an `originInfo` of its own, which keeps its text and its bounds together. */
function writeDate({ text, start, end, type, event }: UnitDate): XmlElement {
  const bound = (value: string | undefined, point: string): XmlElement | undefined =>
    textElement('dateCreated', value, { encoding: 'w3cdtf', point });
  return element('originInfo', { eventType: event, displayLabel: type }, [
    textElement('dateCreated', text),
    bound(start, 'start'),
    bound(end, 'end'),
  ]);
}

function writeLanguage({ codes = [], scripts = [], note }: Language = {}): Children {
  const terms = codes.map((code) => {
    const authority = languageCode(code) === code ? 'iso639-2b' : undefined;
    return element('languageTerm', { type: 'code', authority }, [code]);
  });
  const scriptTerms = scripts.map((code) =>
    element('scriptTerm', { type: 'code', authority: 'iso15924' }, [code]),
  );
  // The schema wants a language before any script, and ISAD(G) does not pair them.
  if (terms.length === 0 && scripts.length > 0) terms.push(element('languageTerm'));
  return [
    ...terms.map((term, index) => element('language', {}, [term, ...(index ? [] : scriptTerms)])),
    textElement('note', note, { type: 'language' }),
  ];
}

function writeLocations(description: Description, page: string): Children {
  const { archive, containers, digitalObjects } = description;
  return [
    group('location', [
      textElement('physicalLocation', archive),
      ...each(containers, ({ value, label }) =>
        textElement('shelfLocator', label ? `${label} ${value}` : value),
      ),
      textElement('url', toUri(page), { usage: 'primary display', access: 'object in context' }),
      ...each(digitalObjects?.filter(isOnline), ({ url, title, role }) =>
        textElement('url', toUri(url), {
          access: 'raw object',
          displayLabel: title,
          note: role,
        }),
      ),
    ]),
  ];
}

/** The parent, and a key that sorts the unit among its siblings, byte by byte. */
function writeHost({ parentId, position }: ServedUnit, links: Links): XmlElement | undefined {
  if (parentId === null) return undefined;
  return element('relatedItem', { type: 'host' }, [
    textElement('identifier', links.identifier(parentId), { type: 'oai' }),
    element('part', { type: 'siblingOrder' }, [textElement('text', position)]),
  ]);
}
