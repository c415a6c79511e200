import { parseIsoRange } from '../../description/dates/range.js';
import type { Description, Name, UnitDate } from '../../description/description.js';
import { languageCode, languageName } from '../../description/languages.js';
import { unitDate } from '../../description/unit-date.js';
import {
  childAt,
  childElements,
  descendants,
  isElement,
  type XmlElement,
  type XmlNode,
} from '../../xml/element.js';
import {
  addIdentifier,
  addLanguageCode,
  addLanguageNote,
  addProse,
  addScript,
  addTerm,
  addTitle,
} from '../collect.js';
import type { ReadReport } from '../report.js';
import { exactAttribute } from './exact.js';
import { hasOwnText, lineOf, linksIn, proseOf } from './prose.js';
import { FINDING_AID_TYPE, typeOf } from './vocabulary.js';

export type ElementReader = (element: XmlElement, into: Description, report: ReadReport) => void;

export const NAME_KINDS = new Map<string, Name['kind']>([
  ['persname', 'person'],
  ['famname', 'family'],
  ['corpname', 'organization'],
  ['name', undefined],
]);

/** How each child of `did` is read, in EAD 2002 and EAD3. */
export const DID_READERS: Record<string, ElementReader> = {
  unitid: readIdentifier,
  unittitle: readTitle,
  unitdate: readDate,
  unitdatestructured: readStructuredDate,
  physdesc: (element, into) => addProse(into, 'extent', proseOf(element)),
  physdescstructured: readStructuredExtent,
  origination: readCreators,
  langmaterial: readLanguage,
  repository: readArchive,
  container: readContainer,
  dao: readDigitalObject,
  daoloc: readDigitalObject,
};

/** Besides ours and AtoM's, those of ArchivesSpace and of apeEAD that are no reference code. */
const SECONDARY_TYPES = new Set(['aspace_uri', 'ark', 'former call number', 'file reference']);

function readIdentifier(unitid: XmlElement, into: Description): void {
  const value = lineOf(unitid);
  const { label } = unitid.attributes;
  const type = typeOf(unitid);
  for (const link of linksIn(unitid)) addIdentifier(into, link);
  if (type === 'alternative') return addIdentifier(into, value, label);
  if (type === FINDING_AID_TYPE) {
    into.findingAidId = value;
    return;
  }
  if (into.referenceCode || SECONDARY_TYPES.has(type)) {
    return addIdentifier(into, value, label ?? type);
  }
  into.referenceCode = value;
  into.countryCode = exactAttribute(unitid, 'countrycode');
  into.repositoryCode = exactAttribute(unitid, 'repositorycode');
}

/** A date inside a title is often part of its sentence, so it stays there too. */
function readTitle(unittitle: XmlElement, into: Description): void {
  if (typeOf(unittitle) === 'alternative') addTerm(into, 'otherTitles', lineOf(unittitle));
  else addTitle(into, lineOf(unittitle));
  for (const link of linksIn(unittitle)) addIdentifier(into, link);
  for (const unitdate of descendants(unittitle, 'unitdate')) readDate(unitdate, into);
}

function readDate(unitdate: XmlElement, into: Description): void {
  const normal = parseIsoRange(exactAttribute(unitdate, 'normal') ?? '');
  addDate(into, unitDate(lineOf(unitdate), normal), unitdate);
}

function readStructuredDate(structured: XmlElement, into: Description): void {
  const standard = (date?: XmlElement): string => date?.attributes.standarddate ?? '';
  const shown = (date?: XmlElement): string => lineOf(date) || standard(date);

  for (const date of childElements(childAt(structured, 'dateset') ?? structured)) {
    if (date.name !== 'daterange') {
      addDate(into, unitDate(shown(date), parseIsoRange(standard(date))), structured);
      continue;
    }
    const [from, to] = [childAt(date, 'fromdate'), childAt(date, 'todate')];
    const text = shown(from) === shown(to) ? shown(from) : `${shown(from)}-${shown(to)}`;
    const allStandard = [from, to].every((bound) => standard(bound) || !shown(bound));
    const normal = allStandard ? parseIsoRange(`${standard(from)}/${standard(to)}`) : undefined;
    addDate(into, unitDate(text, normal), structured);
  }
}

function addDate(into: Description, date: UnitDate | undefined, source: XmlElement): void {
  if (!date) return;
  const { type = source.attributes.unitdatetype, datechar } = source.attributes;
  (into.dates ??= []).push({
    ...date,
    type: type === 'inclusive' || type === 'bulk' ? type : undefined,
    event: datechar,
  });
}

function readStructuredExtent(structured: XmlElement, into: Description): void {
  const isAmount = ({ name }: XmlElement): boolean => name === 'quantity' || name === 'unittype';
  const parts = childElements(structured);
  const amount = parts.filter(isAmount).map(lineOf).join(' ');
  const details = parts.filter((part) => !isAmount(part));
  const children = [{ ...structured, children: [amount] }, ...details];
  addProse(into, 'extent', lineOf({ name: 'physdesc', attributes: {}, children }));
}

export function readName(element: XmlElement): Name {
  const name = lineOf(element) || (element.attributes.normal ?? '');
  return { name, kind: NAME_KINDS.get(element.name) };
}

function namesIn(element: XmlElement, report: ReadReport): Name[] {
  const isName = (node: XmlNode): boolean => isElement(node) && NAME_KINDS.has(node.name);
  const names = childElements(element).filter(isName);
  if (names.length === 0) return [{ name: lineOf(element) }];
  const rest = element.children.filter((child) => !isName(child));
  if (/\p{L}/u.test(lineOf({ ...element, children: rest }))) {
    report.countUnmapped(`${element.name}/text()`);
  }
  return names.map(readName);
}

function readCreators(origination: XmlElement, into: Description, report: ReadReport): void {
  for (const name of namesIn(origination, report)) (into.creators ??= []).push(name);
}

function readArchive(repository: XmlElement, into: Description, report: ReadReport): void {
  const children = repository.children.filter((child) => {
    const isAddress = isElement(child) && child.name.startsWith('address');
    if (isAddress) report.countUnmapped('address');
    return !isAddress;
  });
  const name = namesIn({ ...repository, children }, report)
    .map((part) => part.name)
    .join('. ');
  if (into.archive) report.countUnmapped('repository[2]');
  else into.archive = name;
}

const LANGUAGE_PARTS = new Set(['language', 'languageset', 'script', 'descriptivenote']);

/** Names of languages that also have their codes add nothing; any other wording is kept. */
function readLanguage(langmaterial: XmlElement, into: Description): void {
  const languages = descendants(langmaterial, 'language');
  const uncoded: string[] = [];
  for (const language of languages) {
    const code = exactAttribute(language, 'langcode');
    if (code) addLanguageCode(into, languageCode(code) ?? code);
    const words = lineOf(language);
    const isBareName =
      code && languageCode(code) && (!/\s/.test(words) || words === languageName(code));
    if (!isBareName) uncoded.push(words);
  }

  for (const carrier of [...languages, ...descendants(langmaterial, 'script')]) {
    const script = exactAttribute(carrier, 'scriptcode');
    if (script) addScript(into, script);
  }

  const hasPhrases = childElements(langmaterial).some(({ name }) => !LANGUAGE_PARTS.has(name));
  if (hasPhrases || hasOwnText(langmaterial)) return addLanguageNote(into, proseOf(langmaterial));
  addLanguageNote(into, uncoded.filter(Boolean).join(', '));
  for (const note of descendants(langmaterial, 'descriptivenote')) {
    addLanguageNote(into, proseOf(note));
  }
}

function readContainer(container: XmlElement, into: Description): void {
  const { localtype, label } = container.attributes;
  (into.containers ??= []).push({
    value: lineOf(container),
    label: exactAttribute(container, 'type') ?? localtype ?? label,
  });
}

function readDigitalObject(dao: XmlElement, into: Description, report: ReadReport): void {
  const url = exactAttribute(dao, 'href');
  if (!url) return report.countUnmapped(`${dao.name}[not(@href)]`);
  const { title, linktitle, role, localtype, label } = dao.attributes;
  (into.digitalObjects ??= []).push({
    url,
    title: [...new Set([title || linktitle, lineOf(dao)].filter(Boolean))].join(': '),
    role: role || localtype || label,
  });
}
