import { formatIsoRange } from '../../description/dates/range.js';
import type {
  Description,
  DigitalObject,
  Labelled,
  Language,
  Name,
  UnitDate,
} from '../../description/description.js';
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
  type XmlNode,
} from '../../xml/element.js';
import type { ServedUnit } from '../format.js';
import {
  allowedCountry,
  allowedLanguage,
  allowedRepository,
  allowedScript,
  allowedToken,
} from './allowed.js';
import { audienceOf, markedInternal } from './audience.js';
import { narrowedAttributes } from './exact.js';
import { FINDING_AID_TYPE, RULES_TYPE } from './vocabulary.js';
import { perParagraph, section } from './write-prose.js';

type Children = (XmlElement | undefined)[];

/** Where EAD 2002 and EAD3 differ in what they say of a unit. */
export interface Dialect {
  /** The attribute that gives an element a local meaning. */
  localType: string;
  /** The attribute that tells inclusive dates from bulk dates. */
  dateType: string;
  /** The content of a name or another access point. */
  term(text: string): XmlNode;
  language(language: Language): Children;
  container(container: Labelled): XmlElement;
  digitalObject(object: DigitalObject): XmlElement;
}

const NAME_ELEMENTS = { person: 'persname', family: 'famname', organization: 'corpname' };

function levelAttributes(level: string | undefined): OptionalAttributes {
  if (level === undefined) return {};
  if (LEVELS.includes(level)) return { level };
  return {
    level: 'otherlevel',
    ...narrowedAttributes({ otherlevel: [level, allowedToken(level)] }),
  };
}

/** Unlike a component, `archdesc` must have a level. */
export function writeArchdesc(unit: ServedUnit, dialect: Dialect): XmlElement {
  const attributes = {
    level: 'otherlevel',
    ...levelAttributes(unit.description.level),
    audience: audienceOf(unit.draft),
  };
  return element('archdesc', attributes, writeContent(unit, dialect));
}

export function writeComponent(unit: ServedUnit, dialect: Dialect): XmlElement {
  const attributes = {
    id: `id-${unit.id}`,
    ...levelAttributes(unit.description.level),
    audience: audienceOf(unit.draft),
  };
  return element('c', attributes, writeContent(unit, dialect));
}

function writeContent({ description, withheld }: ServedUnit, dialect: Dialect): Children {
  const did =
    group('did', writeIdentity(description, dialect)) ?? element('did', {}, [element('unittitle')]);
  const sections = writeSections(description, dialect);
  if (!withheld) return [did, ...sections];

  const { findingAidId, ...notes } = withheld;
  const eadid = textElement('unitid', findingAidId, { [dialect.localType]: FINDING_AID_TYPE });
  did.children = [...did.children, ...markedInternal([...writeIdentity(notes, dialect), eadid])];
  return [did, ...sections, ...markedInternal(writeSections(notes, dialect))];
}

function writeSections(description: Description, dialect: Dialect): Children {
  const terms = (name: string, texts?: string[]): Children =>
    each(texts, (text) => element(name, {}, [dialect.term(text)]));
  const dates = perParagraph('date', description.descriptionDates);
  return [
    ...TEXT_ELEMENTS.map(({ ead, key }) => (ead ? section(ead, description[key]) : undefined)),
    section('processinfo', description.rules, { [dialect.localType]: RULES_TYPE }),
    group(
      'processinfo',
      dates.map((date) => element('p', {}, [date])),
    ),
    group('controlaccess', [
      ...terms('subject', description.subjects),
      ...each(description.names, (name) => writeName(name, dialect)),
      ...terms('geogname', description.places),
      ...terms('genreform', description.genres),
    ]),
  ];
}

function writeIdentity(description: Description, dialect: Dialect): Children {
  const { archive, language = {} } = description;
  const alternative = { [dialect.localType]: 'alternative' };
  return [
    writeReferenceCode(description),
    ...each(description.otherIdentifiers, ({ value, label }) =>
      textElement('unitid', value, { ...alternative, label }),
    ),
    textElement('unittitle', description.title),
    ...each(description.otherTitles, (title) => textElement('unittitle', title, alternative)),
    ...each(description.dates, (date) => writeDate(date, dialect)),
    ...perParagraph('physdesc', description.extent),
    ...each(description.creators, (creator) => group('origination', [writeName(creator, dialect)])),
    ...dialect.language(language),
    archive === undefined
      ? undefined
      : element('repository', {}, [writeName({ name: archive, kind: 'organization' }, dialect)]),
    ...each(description.containers, (container) => dialect.container(container)),
    ...each(description.digitalObjects, (object) => dialect.digitalObject(object)),
  ];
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
function normalAttributes(date: UnitDate): OptionalAttributes {
  const range = formatIsoRange(date);
  return narrowedAttributes({ normal: [range, date.start && date.end ? range : undefined] });
}

function writeDate(date: UnitDate, { dateType }: Dialect): XmlElement {
  const attributes = { ...normalAttributes(date), [dateType]: date.type, datechar: date.event };
  return element('unitdate', attributes, [date.text]);
}

export function writeLanguageCode(code: string): XmlElement {
  const attributes = narrowedAttributes({ langcode: [code, allowedLanguage(code)] });
  return element('language', attributes, [languageName(code)]);
}

export function scriptAttributes(code: string): OptionalAttributes {
  return narrowedAttributes({ scriptcode: [code, allowedScript(code)] });
}

function writeName({ name, kind }: Name, dialect: Dialect): XmlElement {
  return element(kind ? NAME_ELEMENTS[kind] : 'name', {}, [dialect.term(name)]);
}
