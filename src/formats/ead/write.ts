import { withAddresses } from '../../description/uploads.js';
import { each, element, group, textElement, type XmlElement } from '../../xml/element.js';
import { toUri } from '../../xml/uri.js';
import { schemaAttributes } from '../../xml/write.js';
import type { FindingAidFormat, Links, ServedUnit, UnitFormat } from '../format.js';
import { allowedToken } from './allowed.js';
import { narrowedAttributes } from './exact.js';
import { EAD_NAMESPACE, PARENT_TYPE, POSITION_TYPE, SUPPLIED } from './vocabulary.js';
import { perParagraph, section, withBreaks } from './write-prose.js';
import {
  type Dialect,
  scriptAttributes,
  writeArchdesc,
  writeComponent,
  writeLanguageCode,
} from './write-unit.js';

const EAD = { namespace: EAD_NAMESPACE, schema: 'http://www.loc.gov/ead/ead.xsd', version: 1 };

const EAD_2002: Dialect = {
  localType: 'type',
  dateType: 'type',
  term: (text) => text,
  language: ({ codes, scripts, note }) => [
    group('langmaterial', [
      ...each(codes, writeLanguageCode),
      ...each(scripts, (code) => element('language', scriptAttributes(code))),
    ]),
    ...perParagraph('langmaterial', note),
  ],
  container: ({ value, label }) =>
    element('container', narrowedAttributes({ type: [label, allowedToken(label)] }), [value]),
  digitalObject: ({ url, title, role }) =>
    element('dao', {
      'xlink:type': 'simple',
      'xlink:title': title,
      'xlink:role': role,
      ...narrowedAttributes({ 'xlink:href': [url, toUri(url)] }),
    }),
};

/** One unit, which names its parent and its position so that the tree can be rebuilt. */
export const eadUnit: UnitFormat = {
  ...EAD,
  prefix: 'ead',
  scope: 'unit',
  write(unit, { archive }, links) {
    const archdesc = writeTop(withAddresses(unit, links));
    archdesc.children.push(...writePlace(unit, links));
    return writeRoot([writeHeader(unit, archive, links), archdesc]);
  },
};

export const eadFindingAid: FindingAidFormat = {
  ...EAD,
  prefix: 'oai_ead',
  scope: 'findingAid',
  frame: (top, links) => [
    writeRoot([writeHeader(top, top.description.archive, links)]),
    writeTop(top),
    element('dsc'),
  ],
  component: (unit) => writeComponent(unit, EAD_2002),
};

function writeRoot(children: XmlElement[]): XmlElement {
  const attributes = {
    xmlns: EAD.namespace,
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    ...schemaAttributes(EAD),
  };
  return element('ead', attributes, children);
}

function writeHeader(unit: ServedUnit, archive: string | undefined, links: Links): XmlElement {
  const { findingAidId, title, rules } = unit.description;
  const eadid = {
    identifier: links.identifier(unit.id),
    url: links.page(unit.id),
    encodinganalog: findingAidId ? undefined : SUPPLIED,
  };
  return element('eadheader', {}, [
    element('eadid', eadid, [findingAidId ?? unit.id]),
    element('filedesc', {}, [
      element('titlestmt', {}, [element('titleproper', {}, [title])]),
      group('publicationstmt', [textElement('publisher', archive)]),
    ]),
    rules ? element('profiledesc', {}, [element('descrules', {}, withBreaks(rules))]) : undefined,
  ]);
}

/** The top unit's rules stand in the header. */
function writeTop(unit: ServedUnit): XmlElement {
  const description = { ...unit.description, rules: undefined };
  return writeArchdesc({ ...unit, description }, EAD_2002);
}

function writePlace({ parentId, position }: ServedUnit, links: Links): XmlElement[] {
  if (parentId === null) return [];
  const parent = links.identifier(parentId);
  const link = { 'xlink:type': 'simple', 'xlink:role': 'parent', 'xlink:href': parent };
  return [
    element('relatedmaterial', { type: PARENT_TYPE }, [element('archref', link, [parent])]),
    section('odd', position, { type: POSITION_TYPE }),
  ].filter((place) => place !== undefined);
}
