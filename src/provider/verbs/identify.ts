import { earliestDatestamp } from '../../catalog/records.js';
import { dublinCoreOf } from '../../formats/dc/write.js';
import { SERVED_FORMATS } from '../../formats/served.js';
import { formatDatestamp, SECONDS } from '../../oai/datestamp.js';
import { each, element, textElement, type XmlElement } from '../../xml/element.js';
import { schemaAttributes, writeXml } from '../../xml/write.js';
import type { VerbContext } from '../context.js';
import type { Repository } from '../repository.js';
import type { OaiRequest } from '../request.js';

const OAI_IDENTIFIER = {
  namespace: 'http://www.openarchives.org/OAI/2.0/oai-identifier',
  schema: 'http://www.openarchives.org/OAI/2.0/oai-identifier.xsd',
};

/** Section 4.2. */
export async function* identify(
  _request: OaiRequest,
  context: VerbContext,
): AsyncGenerator<string> {
  const { db, repository, baseUrl, responseDate, links } = context;
  const prefixes = SERVED_FORMATS.map(({ prefix }) => prefix);
  const earliest = (await earliestDatestamp(db, prefixes)) ?? responseDate;

  yield writeXml(
    textElement('repositoryName', repository.name),
    textElement('baseURL', baseUrl),
    textElement('protocolVersion', '2.0'),
    ...each(repository.adminEmails, (email) => textElement('adminEmail', email)),
    textElement(
      'earliestDatestamp',
      formatDatestamp(earliest < responseDate ? earliest : responseDate),
    ),
    textElement('deletedRecord', 'persistent'),
    textElement('granularity', SECONDS),
    textElement('compression', 'gzip'),
    textElement('compression', 'deflate'),
    element('description', {}, [
      element(
        'oai-identifier',
        { xmlns: OAI_IDENTIFIER.namespace, ...schemaAttributes(OAI_IDENTIFIER) },
        [
          textElement('scheme', 'oai'),
          textElement('repositoryIdentifier', repository.identifier),
          textElement('delimiter', ':'),
          textElement('sampleIdentifier', links.identifier('7k3m9q2xw4ab')),
        ],
      ),
    ]),
    describe(repository),
  );
}

function describe({ name, description, rights }: Repository): XmlElement | undefined {
  if (!(description ?? rights)) return undefined;
  return element('description', {}, [
    dublinCoreOf([
      ['title', name],
      ['description', description],
      ['rights', rights],
    ]),
  ]);
}
