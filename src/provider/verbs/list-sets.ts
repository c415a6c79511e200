import { LEVEL_SET } from '../../catalog/archive-id.js';
import { listServedFonds, type ServedFonds } from '../../catalog/served.js';
import { LEVELS } from '../../description/levels.js';
import { dublinCoreOf } from '../../formats/dc/write.js';
import { translator } from '../../platform/wording.js';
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

function set(spec: string, name: string, description?: string | null): XmlElement {
  return element('set', {}, [
    textElement('setSpec', spec),
    textElement('setName', name),
    description
      ? element('setDescription', {}, [dublinCoreOf([['description', description]])])
      : undefined,
  ]);
}

function setOfArchive({ archiveSet, archiveName }: ServedFonds): XmlElement {
  if (archiveName === null) return set(archiveSet, 'Descriptions that name no archive');
  return set(archiveSet, archiveName, `All the descriptions of what ${archiveName} holds.`);
}

function setOfFonds({ archiveSet, id, title, scopeAndContent }: ServedFonds): XmlElement {
  return set(fondsSpec(archiveSet, id), title ?? id, scopeAndContent);
}

function setsOfLevels(): XmlElement[] {
  const t = translator('en');
  return [
    set(LEVEL_SET, 'Levels of description'),
    ...[...LEVELS, 'otherlevel'].map((level) => set(levelSpec(level), t(`isad.levels.${level}`))),
  ];
}
