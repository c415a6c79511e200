import { LEVEL_SET } from '../../catalog/archive-id.js';
import { listServedFonds, type ServedFonds } from '../../catalog/served.js';
import { LEVELS } from '../../description/levels.js';
import { dublinCoreOf, type Field } from '../../formats/dc/write.js';
import { inEnglish } from '../../platform/wording.js';
import { element, textElement, type XmlElement } from '../../xml/element.js';
import { writeXml } from '../../xml/write.js';
import type { VerbContext } from '../context.js';
import type { OaiRequest } from '../request.js';
import { fondsSpec, levelSpec } from '../sets.js';
import { decodeToken, encodeToken, parseCount, tokenElement } from '../token.js';

/** Section 4.6. Each page holds a page of fonds, with their archives; the levels come last. */
export async function* listSets(
  { verb, resumptionToken }: OaiRequest,
  { db, repository: { pageSize } }: VerbContext,
): AsyncGenerator<string> {
  const [sent = '0', archiveSet = '', id = ''] = resumptionToken
    ? decodeToken(verb, resumptionToken)
    : [];
  const cursor = parseCount(verb, sent);
  const found = await listServedFonds(db, { after: { archiveSet, id }, limit: pageSize + 1 });
  const page = found.slice(0, pageSize);

  const sets = page.flatMap((fonds, index) => {
    const opensArchive = fonds.archiveSet !== (page[index - 1]?.archiveSet ?? archiveSet);
    return opensArchive ? [setOfArchive(fonds), setOfFonds(fonds)] : [setOfFonds(fonds)];
  });

  const last = found.length > pageSize ? page.at(-1) : undefined;
  const next = last && encodeToken(verb, [cursor + sets.length, last.archiveSet, last.id]);
  yield writeXml(...sets, ...(next ? [] : setsOfLevels()), tokenElement(next, cursor));
}

function set(spec: string, name: string, description: Field[]): XmlElement {
  return element('set', {}, [
    textElement('setSpec', spec),
    textElement('setName', name),
    element('setDescription', {}, [dublinCoreOf(description)]),
  ]);
}

function setOfArchive({ archiveSet, archiveName, holdings }: ServedFonds): XmlElement {
  const holder = archiveName ?? 'archives that are not named';
  return set(archiveSet, archiveName ?? 'Descriptions that name no archive', [
    ['description', holdings ?? `Descriptions of the holdings of ${holder}.`],
  ]);
}

function setOfFonds({ archiveSet, archiveName, id, description }: ServedFonds): XmlElement {
  const { title, referenceCode, dates = [], extent, scopeAndContent } = description;
  const name = title ?? referenceCode ?? id;
  return set(fondsSpec(archiveSet, id), name, [
    ['description', scopeAndContent ?? `The description of "${name}" and those of its parts.`],
    ['identifier', referenceCode],
    ...dates.map(({ text }): Field => ['coverage', text]),
    ['format', extent],
    ['publisher', archiveName ?? undefined],
  ]);
}

function setsOfLevels(): XmlElement[] {
  const levels = [...LEVELS, 'otherlevel'].map((level) => {
    const name = inEnglish({ key: `isad.levels.${level}` });
    return set(levelSpec(level), name, [['description', `Descriptions at this level: ${name}.`]]);
  });
  const all: Field = ['description', 'Descriptions that state their level (ISAD(G) 3.1.4).'];
  return [set(LEVEL_SET, 'Levels of description', [all]), ...levels];
}
