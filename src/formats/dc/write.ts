import { formatIsoRange } from '../../description/dates/range.js';
import type { Description } from '../../description/description.js';
import { TEXT_ELEMENTS } from '../../description/elements.js';
import { inherit, type Inherited } from '../../description/inheritance.js';
import { isWebAddress } from '../../description/text.js';
import { element, textElement, type XmlElement } from '../../xml/element.js';
import { escapeText, schemaAttributes, writeAround } from '../../xml/write.js';
import type { Links, ServedUnit, UnitFormat } from '../format.js';

const DC_NAMESPACE = 'http://purl.org/dc/elements/1.1/';

export const dublinCore: UnitFormat = {
  prefix: 'oai_dc',
  namespace: 'http://www.openarchives.org/OAI/2.0/oai_dc/',
  schema: 'http://www.openarchives.org/OAI/2.0/oai_dc.xsd',
  version: 1,
  scope: 'unit',
  write: (unit, effective, links) =>
    dublinCoreOf([
      ...fieldsOf(unit.description, effective),
      ...uploadsOf(unit.description).map((url): Field => [
        'relation',
        `${links.page(unit.id)}/${url}`,
      ]),
      ...linksOf(unit, links),
    ]),
};

export type Field = [name: string, value: string | undefined];
type Placed = Pick<ServedUnit, 'id' | 'parentId'>;

export function dublinCoreOf(fields: Field[]): XmlElement {
  const attributes = {
    'xmlns:oai_dc': dublinCore.namespace,
    'xmlns:dc': DC_NAMESPACE,
    ...schemaAttributes(dublinCore),
  };
  const elements = fields.map(([name, value]) => textElement(`dc:${name}`, value || undefined));
  return element('oai_dc:dc', attributes, elements);
}

function fieldsOf(own: Description, effective: Inherited): Field[] {
  const { creators = [], language = {}, archive, accessConditions } = inherit(effective, own);
  const fields: Field[] = [];
  function add(name: string, value: string | undefined): void {
    if (value) fields.push([name, value]);
  }

  for (const { dc, key } of TEXT_ELEMENTS) {
    if (dc) add(dc, key === 'accessConditions' ? accessConditions : own[key]);
  }
  for (const date of own.dates ?? []) {
    add('date', formatIsoRange(date));
    add('coverage', date.text);
  }
  for (const { name } of creators) add('creator', name);
  for (const value of language.codes ?? [language.note]) add('language', value);
  add('publisher', archive);
  for (const genre of own.genres ?? []) add('type', genre);
  for (const subject of own.subjects ?? []) add('subject', subject);
  for (const { name } of own.names ?? []) add('subject', name);
  for (const place of own.places ?? []) add('coverage', place);
  for (const { url } of own.digitalObjects ?? []) if (isWebAddress(url)) add('relation', url);
  return fields;
}

/** Their addresses, which are relative to the unit's page. */
function uploadsOf({ digitalObjects = [] }: Description): string[] {
  return digitalObjects.flatMap(({ url, file }) => (file ? [url] : []));
}

function linksOf({ id, parentId }: Placed, links: Links): Field[] {
  return [
    ['identifier', links.page(id)],
    ['relation', parentId === null ? undefined : links.identifier(parentId)],
  ];
}

/** Stands for the unit's page in the stored part. No escaped text can look like it. */
const PAGE = '<page/>';

/** The part of a record that is the same on any server, to be rendered once and stored. */
export function storedDublinCore(description: Description, effective: Inherited): string {
  let xml = '';
  for (const [name, value = ''] of fieldsOf(description, effective)) {
    xml += `<dc:${name}>${escapeText(value)}</dc:${name}>`;
  }
  for (const url of uploadsOf(description)) {
    xml += `<dc:relation>${PAGE}/${escapeText(url)}</dc:relation>`;
  }
  return xml;
}

const [OPEN, CLOSE] = writeAround(dublinCoreOf([]));

/** The same record as `dublinCore.write` gives, from its stored part. */
export function joinDublinCore(stored: string, { id, parentId }: Placed, links: Links): string {
  const page = escapeText(links.page(id));
  const parent = parentId && `<dc:relation>${escapeText(links.identifier(parentId))}</dc:relation>`;
  const fields = stored.includes(PAGE) ? stored.replaceAll(PAGE, () => page) : stored;
  return `${OPEN}${fields}<dc:identifier>${page}</dc:identifier>${parent ?? ''}${CLOSE}`;
}
