import { element, group, textElement, type XmlElement } from '../../xml/element.js';
import { schemaAttributes } from '../../xml/write.js';
import type { FindingAidFormat, Links, ServedUnit, UnitFormat } from '../format.js';
import { EAD_NAMESPACE, PARENT_TYPE, POSITION_TYPE, SUPPLIED } from './vocabulary.js';
import { section, withBreaks } from './write-prose.js';
import { levelAttributes, writeContent } from './write-unit.js';

const EAD = { namespace: EAD_NAMESPACE, schema: 'http://www.loc.gov/ead/ead.xsd', version: 1 };

/** One unit, which names its parent and its position so that the tree can be rebuilt. */
export const eadUnit: UnitFormat = {
  ...EAD,
  prefix: 'ead',
  scope: 'unit',
  write(unit, { archive }, links) {
    const archdesc = writeArchdesc(unit);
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
    writeArchdesc(top),
    element('dsc'),
  ],
  component: ({ id, description }) =>
    element(
      'c',
      { id: `id-${id}`, ...levelAttributes(description.level) },
      writeContent(description),
    ),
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

/** `archdesc` must have a level, and its rules stand in the header. */
function writeArchdesc({ description }: ServedUnit): XmlElement {
  const level = description.level ? levelAttributes(description.level) : { level: 'otherlevel' };
  return element('archdesc', level, writeContent({ ...description, rules: undefined }));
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
