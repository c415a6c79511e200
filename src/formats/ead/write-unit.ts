import { formatIsoRange } from '../../description/dates/range.js';
import type { Description, Name, UnitDate } from '../../description/description.js';
import { TEXT_ELEMENTS } from '../../description/elements.js';
import { languageName } from '../../description/languages.js';
import { LEVELS } from '../../description/levels.js';
import {
  each,
  element,
  group,
  type OptionalAttributes,
  textElement,
  type XmlElement,
} from '../../xml/element.js';
import { toUri } from '../../xml/uri.js';
import {
  allowedCountry,
  allowedLanguage,
  allowedRepository,
  allowedScript,
  allowedToken,
} from './allowed.js';
import { narrowedAttributes } from './exact.js';
import { RULES_TYPE } from './vocabulary.js';
import { perParagraph, section } from './write-prose.js';

type Children = (XmlElement | undefined)[];

const NAME_ELEMENTS = { person: 'persname', family: 'famname', organization: 'corpname' };

export function levelAttributes(level: string | undefined): OptionalAttributes {
  if (level === undefined || LEVELS.includes(level)) return { level };
  return {
    level: 'otherlevel',
    ...narrowedAttributes({ otherlevel: [level, allowedToken(level)] }),
  };
}

/** The content of an `archdesc` or a component. */
export function writeContent(description: Description): Children {
  const dates = perParagraph('date', description.descriptionDates);
  return [
    writeDid(description),
    ...TEXT_ELEMENTS.map(({ ead, key }) => (ead ? section(ead, description[key]) : undefined)),
    section('processinfo', description.rules, { type: RULES_TYPE }),
    group(
      'processinfo',
      dates.map((date) => element('p', {}, [date])),
    ),
    group('controlaccess', [
      ...each(description.subjects, (subject) => textElement('subject', subject)),
      ...each(description.names, writeName),
      ...each(description.places, (place) => textElement('geogname', place)),
      ...each(description.genres, (genre) => textElement('genreform', genre)),
    ]),
  ];
}

function writeDid(description: Description): XmlElement {
  const did = group('did', [
    writeReferenceCode(description),
    ...each(description.otherIdentifiers, ({ value, label }) =>
      textElement('unitid', value, { type: 'alternative', label }),
    ),
    textElement('unittitle', description.title),
    ...each(description.otherTitles, (title) =>
      textElement('unittitle', title, { type: 'alternative' }),
    ),
    ...each(description.dates, writeDate),
    ...perParagraph('physdesc', description.extent),
    ...each(description.creators, (creator) => group('origination', [writeName(creator)])),
    ...writeLanguage(description),
    group('repository', [textElement('corpname', description.archive)]),
    ...each(description.containers, ({ value, label }) =>
      textElement('container', value, narrowedAttributes({ type: [label, allowedToken(label)] })),
    ),
    ...each(description.digitalObjects, ({ url, title, role }) =>
      element('dao', {
        'xlink:type': 'simple',
        'xlink:title': title,
        'xlink:role': role,
        ...narrowedAttributes({ 'xlink:href': [url, toUri(url)] }),
      }),
    ),
  ]);
  return did ?? element('did', {}, [element('unittitle')]);
}

/** An empty `unitid` says that there is no code, so that a reader does not take `eadid` for it. */
function writeReferenceCode(description: Description): XmlElement | undefined {
  const { referenceCode, countryCode, repositoryCode, findingAidId } = description;
  if (!(referenceCode ?? countryCode ?? repositoryCode ?? findingAidId)) return undefined;
  const attributes = narrowedAttributes({
    countrycode: [countryCode, allowedCountry(countryCode?.toUpperCase())],
    repositorycode: [repositoryCode, allowedRepository(repositoryCode)],
  });
  return element('unitid', attributes, [referenceCode]);
}

/** `normal` has no form for a range with an open end. */
export function normalAttributes(date: UnitDate): OptionalAttributes {
  const range = formatIsoRange(date);
  return narrowedAttributes({ normal: [range, date.start && date.end ? range : undefined] });
}

function writeDate(date: UnitDate): XmlElement {
  const attributes = { ...normalAttributes(date), type: date.type, datechar: date.event };
  return element('unitdate', attributes, [date.text]);
}

function writeLanguage({ language = {} }: Description): Children {
  return [
    group('langmaterial', [
      ...each(language.codes, (code) =>
        element('language', narrowedAttributes({ langcode: [code, allowedLanguage(code)] }), [
          languageName(code),
        ]),
      ),
      ...each(language.scripts, (code) =>
        element('language', narrowedAttributes({ scriptcode: [code, allowedScript(code)] })),
      ),
    ]),
    ...perParagraph('langmaterial', language.note),
  ];
}

function writeName({ name, kind }: Name): XmlElement {
  return element(kind ? NAME_ELEMENTS[kind] : 'name', {}, [name]);
}
