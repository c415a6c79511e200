import { parseDatestamp } from '../oai/datestamp.js';
import {
  type OriginDescription,
  PROVENANCE_NAMESPACE,
  PROVENANCE_SCHEMA,
} from '../oai/provenance.js';
import { element, textElement, type XmlElement } from '../xml/element.js';
import { toUri } from '../xml/uri.js';
import { schemaAttributes, writeXml } from '../xml/write.js';

const ATTRIBUTES = {
  xmlns: PROVENANCE_NAMESPACE,
  ...schemaAttributes({ namespace: PROVENANCE_NAMESPACE, schema: PROVENANCE_SCHEMA }),
};

/** The `about` part of a record that is passed on, from its hops, the nearest first. */
export function aboutXml(hops: OriginDescription[] | null, datestamp: string): string {
  const origin = hops?.reduceRight<XmlElement | undefined>(
    (earlier, hop) => originOf(hop, datestamp, earlier),
    undefined,
  );
  return origin
    ? writeXml(element('about', {}, [element('provenance', ATTRIBUTES, [origin])]))
    : '';
}

/** Other servers wrote these values, and one that the schema refuses would spoil our whole page. */
function originOf(hop: OriginDescription, ownDatestamp: string, earlier?: XmlElement): XmlElement {
  const harvestDate = asDatestamp(hop.harvestDate) ?? ownDatestamp;
  return element('originDescription', { harvestDate, altered: String(hop.altered) }, [
    textElement('baseURL', asUri(hop.baseURL)),
    textElement('identifier', asUri(hop.identifier)),
    textElement('datestamp', asDatestamp(hop.datestamp) ?? harvestDate),
    textElement('metadataNamespace', asUri(hop.metadataNamespace)),
    earlier,
  ]);
}

function asUri(text: string): string {
  return toUri(text) ?? new URLSearchParams({ '': text }).toString().slice(1);
}

/** A time in a form of its own still gives its day. */
function asDatestamp(text: string): string | undefined {
  return [text, text.slice(0, 10)].find((form) => parseDatestamp(form));
}
