import { formatIsoRange } from '../../description/dates/range.js';
import type { Description } from '../../description/description.js';
import { TEXT_ELEMENTS } from '../../description/elements.js';
import type { Inherited } from '../../description/inheritance.js';
import { isWebAddress } from '../../description/text.js';
import { element, type XmlElement } from '../../xml/element.js';
import { escapeText, schemaAttributes, writeAround, writeXml } from '../../xml/write.js';
import type { Links, ServedUnit, UnitFormat } from '../format.js';

const DC_NAMESPACE = 'http://purl.org/dc/elements/1.1/';

export const dublinCore: UnitFormat = {
  prefix: 'oai_dc',
  namespace: 'http://www.openarchives.org/OAI/2.0/oai_dc/',
  schema: 'http://www.openarchives.org/OAI/2.0/oai_dc.xsd',
  version: 1,
  scope: 'unit',
  write: (unit, effective, links) =>
    dublinCoreOf([...fieldsOf(unit.description, effective), ...linksOf(unit, links)]),
};

export type Field = [name: string, value: string | undefined];
type Placed = Pick<ServedUnit, 'id' | 'parentId'>;

export function dublinCoreOf(fields: Field[]): XmlElement {
  const attributes = {
    'xmlns:oai_dc': dublinCore.namespace,
    'xmlns:dc': DC_NAMESPACE,
    ...schemaAttributes(dublinCore),
  };
  return element('oai_dc:dc', attributes, toElements(fields));
}

function fieldsOf(own: Description, effective: Inherited): Field[] {
  const description = { ...own, ...effective };
  const { dates = [], creators = [], language = {}, names = [], digitalObjects = [] } = description;
  const all = (name: string, values: (string | undefined)[] = []): Field[] =>
    values.map((value) => [name, value]);

  return [
    ...TEXT_ELEMENTS.flatMap(({ dc, key }) => (dc ? all(dc, [description[key]]) : [])),
    ...dates.flatMap((date): Field[] => [
      ['date', formatIsoRange(date)],
      ['coverage', date.text],
    ]),
    ...creators.map(({ name }): Field => ['creator', name]),
    ...all('language', language.codes ?? [language.note]),
    ...all('publisher', [description.archive]),
    ...all('type', description.genres),
    ...all('subject', [...(description.subjects ?? []), ...names.map(({ name }) => name)]),
    ...all('coverage', description.places),
    ...all('relation', digitalObjects.map(({ url }) => url).filter(isWebAddress)),
  ];
}

function linksOf({ id, parentId }: Placed, links: Links): Field[] {
  return [
    ['identifier', links.page(id)],
    ['relation', parentId === null ? undefined : links.identifier(parentId)],
  ];
}

function toElements(fields: Field[]): XmlElement[] {
  return fields.flatMap(([name, value]) => (value ? [element(`dc:${name}`, {}, [value])] : []));
}

/** The part of a record that is the same on any server, to be rendered once and stored. */
export function storedDublinCore(description: Description, effective: Inherited): string {
  return writeXml(...toElements(fieldsOf(description, effective)));
}

const [OPEN, CLOSE] = writeAround(dublinCoreOf([]));

/** The same record as `dublinCore.write` gives, from its stored part. */
export function joinDublinCore(stored: string, unit: Placed, links: Links): string {
  const addresses = linksOf(unit, links).map(([name, value]) =>
    value ? `<dc:${name}>${escapeText(value)}</dc:${name}>` : '',
  );
  return OPEN + stored + addresses.join('') + CLOSE;
}
