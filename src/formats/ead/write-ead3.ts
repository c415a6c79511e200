import type { Language } from '../../description/description.js';
import { paragraphsOf } from '../../description/text.js';
import { each, element, group, textElement, type XmlElement } from '../../xml/element.js';
import { toUri } from '../../xml/uri.js';
import { schemaAttributes } from '../../xml/write.js';
import type { FindingAidFormat, Links, ServedUnit } from '../format.js';
import { narrowedAttributes } from './exact.js';
import { SUPPLIED } from './vocabulary.js';
import { section, withBreaks } from './write-prose.js';
import {
  type Dialect,
  scriptAttributes,
  writeArchdesc,
  writeComponent,
  writeLanguageCode,
} from './write-unit.js';

const EAD3: Dialect = {
  localType: 'localtype',
  dateType: 'unitdatetype',
  term: (text) => element('part', {}, [text]),
  language: (language) => [writeLanguage(language)],
  container: ({ value, label }) => element('container', { localtype: label }, [value]),
  digitalObject: ({ url, title, role }) =>
    element('dao', {
      daotype: 'unknown',
      linktitle: title,
      localtype: role,
      ...narrowedAttributes({ href: [url, toUri(url)] }),
    }),
};

export const ead3FindingAid: FindingAidFormat = {
  prefix: 'ead3',
  namespace: 'http://ead3.archivists.org/schema/',
  schema: 'https://www.loc.gov/ead/ead3.xsd',
  version: 1,
  scope: 'findingAid',
  frame: (top, links) => [
    element('ead', { xmlns: ead3FindingAid.namespace, ...schemaAttributes(ead3FindingAid) }, [
      writeControl(top, links),
    ]),
    writeArchdesc(top, EAD3),
    element('dsc'),
  ],
  component: (unit) => writeComponent(unit, EAD3),
};

/** A script or a note cannot stand without a language, so an empty one may come first. */
function writeLanguage({ codes, scripts, note }: Language): XmlElement | undefined {
  if (!(codes ?? scripts ?? note)) return undefined;
  const languages = codes?.map(writeLanguageCode) ?? [element('language')];
  const written = each(scripts, (code) => element('script', scriptAttributes(code)));
  return element('langmaterial', {}, [
    ...(scripts ? [element('languageset', {}, [...languages, ...written])] : languages),
    section('descriptivenote', note),
  ]);
}

function writeControl({ id, description }: ServedUnit, links: Links): XmlElement {
  const { findingAidId, title, archive, rules } = description;
  const supplied = { encodinganalog: SUPPLIED };
  const recordid = { instanceurl: links.page(id), ...(findingAidId ? {} : supplied) };
  return element('control', {}, [
    element('recordid', recordid, [findingAidId ?? id]),
    element('otherrecordid', { localtype: 'oai', ...supplied }, [links.identifier(id)]),
    element('filedesc', {}, [
      element('titlestmt', {}, [element('titleproper', {}, [title])]),
      group('publicationstmt', [textElement('publisher', archive)]),
    ]),
    element('maintenancestatus', { value: 'derived' }),
    element('maintenanceagency', {}, [element('agencyname', {}, [archive])]),
    // A copy for those who look for the rules here. `archdesc` has them with their paragraphs.
    ...paragraphsOf(rules).map((rule) =>
      element('conventiondeclaration', supplied, [element('citation', {}, withBreaks(rule))]),
    ),
    // The event has no date, so that a record is the same whenever it is asked for.
    element('maintenancehistory', supplied, [
      element('maintenanceevent', {}, [
        element('eventtype', { value: 'derived' }),
        element('eventdatetime'),
        element('agenttype', { value: 'machine' }),
        element('agent', {}, ['Legajo']),
      ]),
    ]),
  ]);
}
