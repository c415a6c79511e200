import { formatIsoRange } from '../../description/dates/range.js';
import type { Description } from '../../description/description.js';
import { TEXT_ELEMENTS } from '../../description/elements.js';
import type { Inherited } from '../../description/inheritance.js';
import { isWebAddress } from '../../description/text.js';
import { element, type XmlElement } from '../../xml/element.js';
import { escapeText, schemaAttributes, writeAround, writeNodes } from '../../xml/write.js';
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
  return element('oai_dc:dc', attributes, toElements(fields));
}

function fieldsOf(own: Description, effective: Inherited): Field[] {
  const description = Object.assign({}, own, effective);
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

function toElements(fields: Field[]): XmlElement[] {
  return fields.flatMap(([name, value]) => (value ? [element(`dc:${name}`, {}, [value])] : []));
}

/** Stands for the unit's page in the stored part. No escaped text can look like it. */
const PAGE = '<page/>';

/** The part of a record that is the same on any server, to be rendered once and stored. */
export function storedDublinCore(description: Description, effective: Inherited): string {
  const uploads = uploadsOf(description).map(
    (url) => `<dc:relation>${PAGE}/${escapeText(url)}</dc:relation>`,
  );
  return writeNodes(toElements(fieldsOf(description, effective))) + uploads.join('');
}

const [OPEN, CLOSE] = writeAround(dublinCoreOf([]));

/** The same record as `dublinCore.write` gives, from its stored part. */
export function joinDublinCore(stored: string, { id, parentId }: Placed, links: Links): string {
  const page = escapeText(links.page(id));
  const parent = parentId && `<dc:relation>${escapeText(links.identifier(parentId))}</dc:relation>`;
  const fields = stored.includes(PAGE) ? stored.replaceAll(PAGE, () => page) : stored;
  return `${OPEN}${fields}<dc:identifier>${page}</dc:identifier>${parent ?? ''}${CLOSE}`;
}
