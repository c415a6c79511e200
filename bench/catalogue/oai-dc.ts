import type { Recorded } from '../rig/replay.js';
import { fondsBetween, type Unit, unitsOf } from './units.js';

const DATESTAMP = '2020-01-01T00:00:00Z';

function reply(verb: string, content: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>${DATESTAMP}</responseDate>
<request verb="${verb}">http://127.0.0.1/oai</request><${verb}>${content}</${verb}></OAI-PMH>`;
}

const IDENTITY = `<repositoryName>Fictional</repositoryName><baseURL>http://127.0.0.1/oai</baseURL>
<protocolVersion>2.0</protocolVersion><adminEmail>nobody@example.org</adminEmail>
<earliestDatestamp>${DATESTAMP}</earliestDatestamp><deletedRecord>persistent</deletedRecord>
<granularity>YYYY-MM-DDThh:mm:ssZ</granularity>`;

const FORMATS = `<metadataFormat><metadataPrefix>oai_dc</metadataPrefix>
<schema>http://www.openarchives.org/OAI/2.0/oai_dc.xsd</schema>
<metadataNamespace>http://www.openarchives.org/OAI/2.0/oai_dc/</metadataNamespace></metadataFormat>`;

/** All that a provider of the first `size` units would reply to a harvester. */
export function* providerReplies(size: number, pageSize: number): Generator<Recorded> {
  yield ['Identify', reply('Identify', IDENTITY)];
  yield ['ListMetadataFormats', reply('ListMetadataFormats', FORMATS)];
  let [key, records, count] = ['ListRecords', '', 0];
  for (const fonds of fondsBetween(0, size)) {
    for (const unit of unitsOf(fonds)) {
      records += record(unit);
      if (++count % pageSize > 0 && count < size) continue;
      const token = count < size ? String(count) : '';
      const ending = `<resumptionToken completeListSize="${size}">${token}</resumptionToken>`;
      yield [key, reply('ListRecords', records + ending)];
      [key, records] = [token, ''];
    }
  }
}

function record(unit: Unit): string {
  const identifier = (code: string): string => `oai:example.org:${code}`;
  const fields = [
    ['title', unit.title],
    ['identifier', unit.code],
    ['date', `${unit.from}/${unit.to}`],
    ['type', unit.level],
    ['format', unit.extent],
    ['description', unit.scope],
    ...unit.subjects.map((subject) => ['subject', subject]),
    ['coverage', unit.place],
    ['creator', unit.creator],
    ['publisher', unit.archive],
    ['relation', unit.parentCode && identifier(unit.parentCode)],
  ].map(([name = '', value]) => (value ? `<dc:${name}>${value}</dc:${name}>` : ''));
  return `<record><header><identifier>${identifier(unit.code)}</identifier>
<datestamp>${DATESTAMP}</datestamp></header><metadata><oai_dc:dc
xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"
xmlns:dc="http://purl.org/dc/elements/1.1/">${fields.join('')}</oai_dc:dc></metadata></record>\n`;
}
