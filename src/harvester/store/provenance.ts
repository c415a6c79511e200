import { tidyLine } from '../../description/text.js';
import { formatDatestamp, parseDatestamp } from '../../oai/datestamp.js';
import type { OriginDescription } from '../../oai/provenance.js';
import { childAt, textAt, type XmlElement } from '../../xml/element.js';
import type { HarvestedRecord } from '../client/record.js';
import { isUsableIdentifier } from './source-records.js';

/** The reply that brought a record. */
export interface Delivery {
  baseUrl: string;
  responseDate: Date;
}

const LONGEST_URI = 2000;

/**
 * A record's way here, the nearest hop first. That one has no namespace until the record is read,
 * and is `altered`, since what is passed on has been through ISAD(G).
 */
export function provenanceOf(
  { header, about }: HarvestedRecord,
  { baseUrl, responseDate }: Delivery,
): OriginDescription[] {
  const harvestDate = formatDatestamp(responseDate);
  const dateOr = (text = ''): string => (parseDatestamp(text) ? text : harvestDate);
  const hops: OriginDescription[] = [
    {
      harvestDate,
      altered: true,
      baseURL: baseUrl,
      identifier: header.identifier,
      datestamp: dateOr(header.datestamp),
      metadataNamespace: '',
    },
  ];

  let origin = about.map((one) => childAt(one, 'provenance', 'originDescription')).find(Boolean);
  for (; origin; origin = childAt(origin, 'originDescription')) {
    const identifier = uriAt(origin, 'identifier');
    if (!isUsableIdentifier(identifier)) continue;
    hops.push({
      harvestDate: dateOr(origin.attributes.harvestDate?.trim()),
      altered: !/^\s*(false|0)\s*$/.test(origin.attributes.altered ?? ''),
      baseURL: uriAt(origin, 'baseURL'),
      identifier,
      datestamp: dateOr(textAt(origin, 'datestamp')),
      metadataNamespace: uriAt(origin, 'metadataNamespace'),
    });
  }
  return hops;
}

function uriAt(origin: XmlElement, name: string): string {
  return tidyLine((textAt(origin, name) ?? '').slice(0, LONGEST_URI));
}
